namespace Attestor.Fluent.Tests.Validation;

public class SensitiveTests
{
    private const string Secret = "hunter2";
    private static readonly Login Subject = new("ann", Secret, 4711, new() { [Secret] = "" });
    private static readonly AttributeBuilder<Login, string> Password = EntitySchema<Login>.Attribute(x => x.Name).Attribute(x => x.Password).Sensitive();

    [Test]
    public void The_value_placeholder_is_masked_and_other_values_are_not() =>
        Password.MinLength(12).Message("{value}, {min}").Attribute(x => x.Name).MinLength(4).Message("{value}").Build().Validate(Subject).Messages.ShouldBe(["***, 12", "ann"]);

    [Test]
    public void Arguments_that_hold_the_value_are_masked() => ShouldKeepTheSecret(Password
        .NotEqualTo(Secret).NoneOf("x", Secret).Validate(text => Verdict.Invalid("k", ("copy", $"<{text}>")))
        .Ensure(login => Verdict.Invalid("k", ("copy", login.Password), ("whole", login)))
        .Ensure(Policy.For<string>().MinLength(12).Message("{value}").For((Login login) => login.Password))
        .Attribute(x => x.Name).EqualTo(x => x.Password)
        .Build().Validate(Subject), 6);

    [Test]
    public void An_object_around_the_value_is_not_printed()
    {
        var logins = Password.Ensure(_ => false).Message("{value}").Build();
        ShouldKeepTheSecret(EntitySchema<Team>.Attribute(x => x.Members).Each(logins).Each(Policy.Of<Login>(_ => false)).Message("{value}")
            .Attribute(x => x.Lead).Follow(logins).Validate(_ => false).Message("{value}").Ensure(_ => false).Message("{value}")
            .Build().Validate(new(Subject, [Subject])), 5);
    }

    [Test]
    public void Everything_within_a_sensitive_attribute_is_masked()
    {
        var inner = EntitySchema<Login>.Attribute(x => x.Password).MinLength(12).Message("{value}").Attribute(x => x.Codes).Each(Policy.For<string>().NotBlank()).Build();
        ShouldKeepTheSecret(EntitySchema<Team>.Attribute(x => x.Lead).Sensitive().Follow(inner | inner).Validate(lead => inner.Validate(lead)).Build().Validate(new(Subject, [])), 3);
    }

    [Test]
    public void The_readings_of_ambiguous_input_are_masked()
    {
        var report = Password.Attribute(x => x.Pin).Sensitive().Build().ParseJson("""{ "name": "a", "password": "b", "pin": "4,711" }""");
        report.Outline().ShouldBe("pin:ambiguous");
        report.ToString().ShouldNotContain("711");
    }

    private static void ShouldKeepTheSecret<T>(Report<T> report, int violations)
    {
        static IEnumerable<object> Shown(Violation violation) =>
            violation.Arguments.Values.SelectMany(argument => argument as IEnumerable<object> ?? [argument]).Concat([violation.Pointer, violation.MemberPath, .. violation.Causes.SelectMany(Shown)]);
        report.Violations.Length.ShouldBe(violations);
        string.Join("\n", [report, report.Error, .. report.Violations.SelectMany(Shown)]).ShouldNotContain(Secret);
    }

    private sealed record Login(string Name, string Password, int Pin, Dictionary<string, string>? Codes = null);

    private sealed record Team(Login Lead, Login[] Members);
}
