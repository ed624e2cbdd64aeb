namespace Attestor.Fluent.Tests.Validation;

/// <summary>One value that is absent or unreadable changes nothing of what can be said about the others.</summary>
public class PartialEntityTests
{
    private static readonly SchemaBuilder<Signup> Signups = EntitySchema<Signup>
        .Attribute(x => x.Name).Attribute(x => x.Password).Attribute(x => x.Again).Attribute(x => x.From)
        .Attribute(x => x.To);

    [TestCase("""{ "password": "a", "again": "b", "from": 1, "to": 2 }""", "name:required again:equal_to")]
    [TestCase("""{ "password": "a", "again": "a", "from": 1, "to": 2 }""", "name:required")]
    [TestCase("""{ "name": "n", "again": "b", "from": 1, "to": 2 }""", "password:required")]
    [TestCase("""{ "name": "n", "password": "a", "from": 1, "to": 2 }""", "again:required")]
    public void A_comparison_waits_only_for_the_member_that_it_reads(string json, string expected) =>
        Signups.Attribute(x => x.Again).EqualTo(x => x.Password).Build().ParseJson(json).Outline().ShouldBe(expected);

    [Test]
    public void A_computed_bound_waits_for_each_member_in_its_expression()
    {
        var schema = Signups.Attribute(x => x.To).Between(x => x.From + 1, x => x.From + x.Password.Length).Build();

        schema.Validate(new(null, "abc", "", 1, 9))
            .Messages.ShouldBe(["name is required.", "to must be between 2 and 4."]);
        schema.Validate(new(null, "abc", "", 1, 3)).Outline().ShouldBe("name:required");
        schema.Validate(new("n", null, "", 1, 9)).Outline().ShouldBe("password:required");
    }

    [Test]
    public void A_bound_that_uses_the_whole_entity_waits_for_all_of_it() =>
        Signups.Attribute(x => x.To).AtMost(x => x.Limit()).Build()
        .Validate(new(null, "", "", 1, 9)).Outline().ShouldBe("name:required");

    [Test]
    public void An_undeclared_member_is_known_in_an_object_and_not_in_input()
    {
        var schema = EntitySchema<Span>.Attribute(x => x.Name).Attribute(x => x.To).AtLeast(x => x.From).Build();

        schema.Validate(new() { From = 5, To = 1 }).Outline().ShouldBe("name:required to:at_least");
        schema.ParseJson("""{ "to": -1 }""").Outline().ShouldBe("name:required");
    }

    [Test]
    public void Setters_refuse_and_change_their_values_beside_an_unreadable_one()
    {
        var schema =
            EntitySchema<Account>.Attribute(x => x.Age).Attribute(x => x.Code).Matches("[A-Z]+").Attribute(x => x.Count)
                .Build();
        const string json = """{ "age": -1, "code": "abc", "count": "x" }""";

        schema.ParseJson(json).Outline().ShouldBe("age:out_of_range count:invalid_format");
        schema.PatchJson(new(), json).Outline().ShouldBe("age:out_of_range count:invalid_format");
        schema.ParseJson("""{ "age": 1, "code": "a1", "count": "x" }""").Outline()
            .ShouldBe("code:matches count:invalid_format");
    }

    [Test]
    public void Assign_reports_a_refusal_beside_an_unreadable_value_and_changes_nothing()
    {
        var schema = EntitySchema<Account>.Attribute(x => x.Age).Attribute(x => x.Code).Attribute(x => x.Count).Build();
        var account = new Account();
        var input = new Dictionary<string, object> { ["age"] = -1, ["code"] = "abc", ["count"] = "x" };

        Should.Throw<InvalidException>(() => schema.Assign(account, input)).Violations.Select(v => v.Path)
            .ShouldBe(["age", "count"]);
        account.Code.ShouldBe("");
    }

    [Test]
    public void A_constructor_runs_if_its_own_arguments_are_sound()
    {
        var schema =
            EntitySchema<Built>.Attribute(x => x.Age).Attribute(x => x.Code).Matches("[A-Z]+").Attribute(x => x.Count)
                .Build();

        schema.ParseJson("""{ "age": -1, "code": "A", "count": "x" }""").Outline()
            .ShouldBe("age:out_of_range count:invalid_format");
        schema.ParseJson("""{ "age": "x", "code": "abc", "count": 1 }""").Outline().ShouldBe("age:invalid_format");
        schema.ParseJson("""{ "age": "x", "code": "1", "count": 1 }""").Outline()
            .ShouldBe("age:invalid_format code:matches");
    }

    [Test]
    public void A_setter_that_needs_the_missing_value_does_not_throw() =>
        EntitySchema<Span>.Attribute(x => x.Name).Attribute(x => x.Title).MinLength(9).Build()
            .ParseJson("""{ "title": "t" }""").Outline().ShouldBe("name:required");

    [TestCase("""[1, 1, 1, "x"]""", "items[3]:invalid_format")]
    [TestCase("""[1, 2, "x"]""", "items[2]:invalid_format")]
    [TestCase("""[1, 2, 3, "x"]""", "items:max_count items[3]:invalid_format")]
    [TestCase("""["x"]""", "items:min_count items[0]:invalid_format")]
    public void The_count_of_a_set_fails_only_if_it_would_whatever_the_unreadable_items_are(
        string items, string expected) =>
        EntitySchema<Bag>.Attribute(x => x.Items).MinCount(2).MaxCount(2).Build()
            .ParseJson($$"""{ "items": {{items}} }""").Outline().ShouldBe(expected);

    [Test]
    public void Rules_do_not_see_items_that_a_writer_would_have_changed() => EntitySchema<Bag>
        .Attribute(x => x.Items).Writer(items => [.. items.Select(Math.Abs)]).Each(Policy.For<int>().AtLeast(0)).Build()
        .ParseJson("""{ "items": [-1, "x"] }""").Outline().ShouldBe("items[1]:invalid_format");

    private sealed record Signup(string Name, string Password, string Again, int From, int To)
    {
        public int Limit() => Name.Length;
    }

    private sealed record Bag(HashSet<int> Items);

    private sealed class Span
    {
        public string Name { get; set; }

        public string Title { get; set => field = Name.Trim() + value; }

        public int From { get; set; }

        public int To { get; set; }
    }

    private sealed class Account
    {
        public int Age { get; set => field = value < 0 ? throw new ArgumentOutOfRangeException(nameof(value)) : value; }

        public string Code { get; set => field = value.ToUpperInvariant(); } = "";

        public int Count { get; set; }
    }

    private sealed class Built(int age)
    {
        public int Age { get; } = age < 0 ? throw new ArgumentOutOfRangeException(nameof(age)) : age;

        public string Code { get; set => field = value.ToUpperInvariant(); } = "";

        public int Count { get; set; }
    }
}
