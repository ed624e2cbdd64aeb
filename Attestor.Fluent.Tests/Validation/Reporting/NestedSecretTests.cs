using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation.Reporting;

/// <summary>A secret is masked however its schema is reached.</summary>
public class NestedSecretTests(Way way) : EveryWay(way)
{
    private static readonly EntitySchema<Login> Logins =
        EntitySchema<Login>.Attribute(x => x.Password).Sensitive().Build();
    private static readonly Login Ann = new("hunter2");

    private static Policy<Login>[] Wrapped =>
    [
        Logins & Passing<Login>(), Passing<Login>() | Logins, !!Logins, Logins.Named("n"), Logins.InContext("c"),
        Policy.For<Login>().Follow(Logins), Policy.For<Login>().Follow(() => Logins), Policy.For<Login>().Follow(Logins)
            .Only("never"),
    ];

    [Test]
    public void Under_any_policy_around_the_schema()
    {
        foreach (var policy in Wrapped)
        {
            var boxes =
                EntitySchema<Box<Login>>.Attribute(x => x.Value).Follow(policy).Ensure(box => Copy(box.Value.Password));
            Shown(boxes.Build(), new(Ann)).ShouldBe("***");
            Shown(policy & Policy.Of<Login>(login => Copy(login.Password)), Ann).ShouldBe("***");
        }
    }

    [Test]
    public void Under_Each()
    {
        var lists = Policy.For<Login[]>().Each(Logins).Ensure(all => Copy($"<{all[1].Password}>"));
        var maps = EntitySchema<Box<Dictionary<int, Login>>>.Attribute(x => x.Value).Each(() => Logins)
            .Ensure(box => Copy(box.Value[1].Password));

        Shown(lists, [new("other"), Ann]).ShouldBe("***");
        Shown(maps.Build(), new(new() { [1] = Ann })).ShouldBe("***");
    }

    [Test]
    public void Within_a_projection() =>
        Shown((Logins & Policy.Of<Login>(login => Copy(login.Password))).For((int _) => Ann), 0).ShouldBe("***");

    [Test]
    public void As_an_item_or_a_key_of_a_sensitive_collection()
    {
        var schema = EntitySchema<Box<Dictionary<string, string[]>>>.Attribute(x => x.Value).Sensitive();
        var box = new Box<Dictionary<string, string[]>>(new() { ["key"] = ["item"] });

        Shown(schema.Validate(map => Copy(map["key"][0])).Build(), box).ShouldBe("***");
        Shown(schema.Ensure(_ => Copy("key")).Build(), box).ShouldBe("***");
        Shown(schema.Ensure(_ => Copy("other")).Build(), box).ShouldBe("other");
    }

    [Test]
    public void Beside_a_value_that_cannot_be_read() => EntitySchema<Form>
        .Attribute(x => x.Password).Sensitive().Attribute(x => x.Hint).MinLength(9).Message("{value}")
        .Attribute(x => x.Age).Build()
        .ParseJson("""{ "password": "hunter2", "hint": "hunter2", "age": "x" }""").Messages[0].ShouldBe("***");

    [Test]
    public void The_secret_of_another_item_does_not_mask_the_settings_of_a_rule()
    {
        var forms = EntitySchema<Form>.Attribute(x => x.Age).Sensitive().AtLeast(18).Build();

        Validate(Policy.For<Form[]>().Each(forms), [new("", "", 18), new("", "", 1)])
            .Messages.ShouldBe(["age must be at least 18."]);
    }

    private static Verdict Copy(string text) => Verdict.Invalid("weak", ("given", text));

    private object Shown<T>(Policy<T> policy, T value) =>
        Validate(policy, value).Violations.Single().Arguments["given"];

    private sealed record Login(string Password);

    private sealed record Form(string Password, string Hint, int Age);

    private sealed record Box<T>(T Value);
}
