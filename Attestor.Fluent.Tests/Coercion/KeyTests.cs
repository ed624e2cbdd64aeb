using System.Text.Json;
using System.Text.Json.Serialization;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class KeyTests
{
    private static readonly SchemaBuilder<User> Chain = EntitySchema<User>.Attribute(x => x.FirstName).Attribute(x => x.Age);
    private static readonly EntitySchema<User> Users = Chain.Build();

    [TestCase("firstName")]
    [TestCase("FIRST_NAME")]
    [TestCase(" first-Name ")]
    [TestCase("First Name")]
    public void Keys_match_regardless_of_case_spaces_and_dashes(string key)
    {
        Users.From($"{{'{key}':'a'}}", Rejecting).Value.FirstName.ShouldBe("a");
        Users.Parse(Map((key, "a")), Rejecting).Value.FirstName.ShouldBe("a");
        Users.ParseForm(Form($"{key}=a"), Rejecting).Value.FirstName.ShouldBe("a");
    }

    [Test]
    public void An_escaped_key_matches() => Users.From(@"{'\u0066irstName':'a'}").Value.FirstName.ShouldBe("a");

    [Test]
    public void The_one_name_comes_from_Named_then_the_attribute_then_the_policy()
    {
        var chain = Chain.Attribute(x => x.Mail).Required().NamingPolicy(JsonNamingPolicy.SnakeCaseUpper);

        chain.Build().Attributes(new("a")).Keys.ShouldBe(["FIRST_NAME", "AGE", "e-address"]);
        chain.Build().From("{'mail':'m'}").ShouldFind("FIRST_NAME:required e-address:required");
        chain.Attribute(x => x.Mail).Named("to").Build().From("{'firstName':'a','e-address':'m'}").ShouldFind("to:required");
    }

    [Test]
    public void Undeclared_keys_set_nothing_and_the_last_of_repeated_keys_wins()
    {
        Users.From("{'age':'x','isAdmin':true,'firstName':'a','x':{'age':[9]},'age':2}").Value.ShouldBe(new("a", 2));
        Users.From("{'age':1,'firstName':'a','age':null}").Value.ShouldBe(new("a"));
        Users.Parse(Map(("AGE", 1), ("Age", 2), ("firstName", "a"), ("isAdmin", true))).Value.ShouldBe(new("a", 2));
        Users.ParseForm(Form("age=1&age=2&firstName=a&isAdmin=on")).Value.ShouldBe(new("a", 2));
    }

    [Test]
    public void Both_kinds_are_reported_on_request()
    {
        Report<User>[] reports =
        [
            Users.From("{'firstName':'a','age':1,'Age':2,'x':0}", Rejecting),
            Users.Parse(Map(("firstName", "a"), ("age", 1), ("Age", 2), ("x", 0)), Rejecting),
            Users.ParseForm(Form("firstName=a&age=1&age=2&x=0"), Rejecting),
        ];

        foreach (var report in reports)
        {
            report.Violations.Select(found => $"{found.Path}:{found.Key}").ShouldBe(["age:duplicate_key", "x:unknown_key"], ignoreOrder: true);
        }
    }

    [Test]
    public void The_lists_and_checkbox_pairs_of_a_form_are_not_repeats()
    {
        var schema = Chain.Attribute(x => x.IsAdmin).Attribute(x => x.Tags).Build();

        var user = schema.ParseForm(Form("firstName=a&isAdmin=true&isAdmin=false&tags=x&tags=y"), Rejecting).Value;
        (user.IsAdmin, string.Concat(user.Tags)).ShouldBe((true, "xy"));
    }

    [Test]
    public void An_unknown_key_in_a_nested_object_has_its_whole_path() => EntitySchema<Team>.Attribute(x => x.Users).Each(Users).Build()
        .From("{'users':[{'firstName':'a'},{'firstName':'b','x':1}]}", Rejecting).ShouldFind("users[1].x:unknown_key");

    private sealed record User(
        string FirstName, int? Age = null, [property: JsonPropertyName("e-address")] string? Mail = null, bool IsAdmin = false, string[]? Tags = null);

    private sealed record Team(List<User> Users);
}
