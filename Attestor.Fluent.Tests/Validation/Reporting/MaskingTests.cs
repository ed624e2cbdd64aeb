using static Attestor.Fluent.Tests.Validation.Reporting.Catalogs;

namespace Attestor.Fluent.Tests.Validation.Reporting;

public class MaskingTests
{
    private const string Mask = "***";
    private static readonly Login Ann = new("ann", "hunter2", 4711, ["first", "second"]);

    [TestCase("ann", "", "ann")]
    [TestCase("ann", "hunter2", "ann")]
    [TestCase("ann hunter2", "hunter2", Mask)]
    public void Another_value_is_masked_only_if_it_holds_the_secret(string name, string password, string expected) =>
        Logins().Attribute(x => x.Name).MinLength(20).Message("{value}").Build().Validate(Ann with { Name = name, Password = password }).Messages.ShouldBe([expected]);

    [Test]
    public void Each_of_several_secrets_is_masked_whatever_its_type()
    {
        var schema = Logins().Attribute(x => x.Pin).Sensitive().Build();

        Shown(schema, Ann, "hunter2", 4711, 47110).ShouldBe([Mask, Mask, 47110]);
    }

    [Test]
    public void A_secret_is_masked_even_if_its_own_rules_do_not_run() => Shown(Logins().MinLength(9).When(_ => false).Build(), Ann, "hunter2").ShouldBe([Mask]);

    [Test]
    public void The_secret_of_a_nested_entity_is_masked_in_the_rules_of_the_outer_one()
    {
        var teams = EntitySchema<Team>.Attribute(x => x.Lead).Follow(Logins().Build()).Build();

        Shown(teams, new(Ann, []), "hunter2", "ann").ShouldBe([Mask, "ann"]);
        Shown(teams, new(null, []), "hunter2").ShouldBe(["hunter2"]);
    }

    [Test]
    public void An_item_of_a_sensitive_list_is_masked_and_its_index_is_not()
    {
        var codes = Policy.Of<string>(code => code == "first" ? Verdict.Valid : Verdict.Invalid("k", ("copy", code)));
        var violation = EntitySchema<Login>.Attribute(x => x.Codes).Sensitive().Each(codes).Build().Validate(Ann).Violations.Single();

        (violation.Path, violation.Arguments["copy"]).ShouldBe(("codes[1]", Mask));
    }

    [Test]
    public void A_computed_secret_is_masked()
    {
        var token = EntitySchema<Login>.Attribute(x => x.Name).Attribute(x => x.Hint).Attribute(x => x.Token).ReadOnly().Sensitive();

        Shown(token.Build(), Ann, "ANN").ShouldBe([Mask]);
        Shown(token.MinLength(1).MaxLength(1).When(_ => false).Build(), Ann, "ANN").ShouldBe([Mask]);
    }

    [Test]
    public void A_computed_secret_is_not_computed_for_a_report_where_its_getter_could_fail()
    {
        var token = EntitySchema<Login>.Attribute(x => x.Token).ReadOnly().Sensitive();
        var nameless = Ann with { Name = null };

        token.Attribute(x => x.Name).Build().Validate(nameless).Outline().ShouldBe("name:required");
        token.MinLength(1).When(login => login.Name is not null).Attribute(x => x.Pin).AtMost(9).Build().Validate(nameless).Outline().ShouldBe("pin:at_most");
    }

    [Test]
    public void A_collection_of_entities_with_secrets_is_masked_in_any_text_that_shows_the_value()
    {
        var members = EntitySchema<Team>.Attribute(x => x.Members).Each(Logins().Build()).Validate(_ => false, "k");
        var team = new Team(null, [Ann]);

        members.Message("{value}").Build().Validate(team).Messages.ShouldBe([Mask]);
        members.Build().Validate(team, Texts(("attestor.errors.k", "{value}"))).Messages.ShouldBe([Mask]);
    }

    [Test]
    public void Plain_values_taken_from_an_entity_with_secrets_are_shown()
    {
        static Policy<Login> Showing<T>(Func<Login, T> part) => Policy.For<T>().Ensure(_ => false).Message("{value}").For(part);

        Logins().Ensure(Showing(login => login.Name)).Ensure(Showing(login => login.Codes.Length)).Build().Validate(Ann).Messages.ShouldBe(["ann", "2"]);
    }

    private static AttributeBuilder<Login, string> Logins() => EntitySchema<Login>.Attribute(x => x.Password).Sensitive();

    /// <summary>What a report shows of each of these arguments of a rule on the entity.</summary>
    private static IEnumerable<object> Shown<T>(EntitySchema<T> schema, T entity, params object[] arguments) => EntitySchema<T>.Define().Include(schema)
        .Ensure(_ => Verdict.All(arguments.Select(argument => Verdict.Invalid("k", ("copy", argument))))).Build()
        .Validate(entity).Violations.Select(violation => violation.Arguments["copy"]);

    private sealed record Login(string Name, string Password, int Pin, string[] Codes, string? Hint = null)
    {
        public string Token => Name.ToUpperInvariant();
    }

    private sealed record Team(Login? Lead, Login[] Members);
}
