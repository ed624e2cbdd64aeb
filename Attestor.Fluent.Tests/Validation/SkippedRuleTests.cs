namespace Attestor.Fluent.Tests.Validation;

/// <summary>What guards, conditions and missing values keep from running, and what they leave alone.</summary>
public class SkippedRuleTests(Way way) : EveryWay(way)
{
    private static EntitySchema<Part> Parts => EntitySchema<Part>.Attribute(x => x.Name).Attribute(x => x.Size).AtLeast(1).Build();

    [Test]
    public void A_failed_guard_on_the_entity_skips_all_that_follows()
    {
        var schema = EntitySchema<Kit>.Define().Ensure(kit => kit.Count > 0, "empty").Guard().Ensure(_ => Note("whole"))
            .Attribute(x => x.Name).Validate(_ => Note("name")).Build();

        Expect(schema, new(Count: 1), "", "whole name");
        Expect(schema, new(Count: 0), ":empty");
    }

    [Test]
    public void A_failed_guard_skips_the_later_rules_of_its_attribute_even_beside_a_missing_value()
    {
        var schema = EntitySchema<Kit>.Attribute(x => x.Count).AtLeast(1).Guard().Validate(_ => Note("next"))
            .Attribute(x => x.Name).Validate(_ => Note("name")).Attribute(x => x.Count).Validate(_ => Note("reopened")).Build();

        Expect(schema, new(Count: 1), "", "next name reopened");
        Expect(schema, new(Count: 0), "count:at_least", "name");
        Expect(schema, new(Name: null, Count: 1), "name:required", "next reopened");
        Expect(schema, new(Name: null, Count: 0), "count:at_least name:required");
    }

    [Test]
    public void Stopping_at_the_first_failure_skips_the_rest_of_the_attribute_and_the_other_attributes()
    {
        var schema = EntitySchema<Kit>.Attribute(x => x.Count).AtLeast(1).Validate(_ => Note("next")).Attribute(x => x.Name).Validate(_ => Note("name")).Build();

        Expect(schema, new(Count: 0), "count:at_least", "", new() { StopAtFirstFailure = true });
    }

    [Test]
    public void A_rule_that_takes_the_entity_obeys_its_condition()
    {
        var schema = EntitySchema<Kit>.Attribute(x => x.Name).Validate((_, _) => Note("pair", false), "pair").When(kit => kit.Count > 0).Build();

        Expect(schema, new(Count: 0), "");
        Expect(schema, new(Count: 1), "name:pair", "pair");
    }

    [Test]
    public void Null_where_it_is_allowed_fails_only_the_rules_that_reject_it()
    {
        var note = EntitySchema<Kit>.Attribute(x => x.Note);

        Expect(note.MinLength(2).Follow(Noting<string>("followed")).Build(), new(), "");
        Expect(note.MinLength(2).Validate(text => Note("own", text is not null), "own").Build(), new(), "note:own", "own");
        Expect(note.Follow(Policy.For<string>().Required()).Build(), new(), "note:required");
        Expect(note.Required().NotBlank().Build(), new(), "note:required note:not_blank");
        Expect(note.Required().When(kit => kit.Count > 0).MinLength(2).Build(), new(Count: 0), "");
    }

    [Test]
    public void A_schema_followed_under_a_condition_finds_its_own_missing_values()
    {
        var parts = EntitySchema<Part>.Define().Ensure(_ => Note("part")).Attribute(x => x.Name).Build();
        var schema = EntitySchema<Kit>.Attribute(x => x.Part).Follow(parts).When(kit => kit.Count > 0).Build();

        Expect(schema, new(Count: 1, Part: new("a")), "", "part");
        Expect(schema, new(Count: 1, Part: new(null)), "part.name:required");
        Expect(schema, new(Count: 0, Part: new(null)), "");
    }

    [Test]
    public void A_value_missing_below_a_nullable_attribute_skips_the_rules_on_the_entity()
    {
        var schema = EntitySchema<Kit>.Define().Ensure(_ => Note("kit")).Attribute(x => x.Part).Follow(Parts).Build();

        Expect(schema, new(), "", "kit");
        Expect(schema, new(Part: new("a", 0)), "part.size:at_least", "kit");
        Expect(schema, new(Part: new(null, 0)), "part.name:required part.size:at_least");
    }

    [Test]
    public void A_missing_value_is_reported_once_when_its_attribute_is_reopened()
    {
        var sized = EntitySchema<Part>.Attribute(x => x.Name).Attribute(x => x.Size).AtMost(5).Build();
        var schema = EntitySchema<Kit>.Attribute(x => x.Part).Follow(Parts).Attribute(x => x.Count).AtLeast(1).Attribute(x => x.Part).Follow(sized).Build();

        Expect(schema, new(Part: new(null, 9)), "part.name:required count:at_least part.size:at_most");
    }

    [Test]
    public void Two_schemas_on_one_object_each_find_their_own_missing_values()
    {
        var both = EntitySchema<Part>.Attribute(x => x.Name).Build() & EntitySchema<Part>.Attribute(x => x.Maker).Build();

        Expect(both, new(null, Maker: null), "name:required maker:required");
    }

    [Test]
    public void A_member_that_cannot_be_computed_without_a_missing_value_is_skipped()
    {
        var schema = EntitySchema<Kit>.Define().Ensure(_ => Note("kit")).Attribute(x => x.Loud).MinLength(2).Attribute(x => x.Name).Build();

        Expect(schema, new("a"), "loud:min_length", "kit");
        Expect(schema, new(Name: null), "name:required");
    }

    [Test]
    public void A_computed_member_that_is_null_skips_the_rules_on_the_entity()
    {
        var schema = EntitySchema<Kit>.Define().Ensure(_ => Note("kit")).Attribute(x => x.Caption).MinLength(2).Build();

        Expect(schema, new(Note: "ab"), "", "kit");
        Expect(schema, new(), "caption:required");
    }

    [Test]
    public void One_unconditional_rule_is_enough_to_have_a_member_computed()
    {
        var schema = EntitySchema<Kit>.Attribute(x => x.Loud).MaxLength(0).When(_ => false).MinLength(2).Build();

        Expect(schema, new("a"), "loud:min_length");
    }

    [Test]
    public void A_getter_that_throws_when_nothing_is_missing_is_a_bug()
    {
        var schema = EntitySchema<Kit>.Attribute(x => x.Loud).MinLength(2).Build();

        Should.Throw<NullReferenceException>(() => Validate(schema, new(Name: null)));
    }

    [Test]
    public void A_lambda_that_throws_beside_a_missing_value_is_a_bug()
    {
        var schema = EntitySchema<Kit>.Attribute(x => x.Name).Attribute(x => x.Count).Validate(count => 1 / count > 0).Build();

        Should.Throw<DivideByZeroException>(() => Validate(schema, new(Name: null)));
    }

    [Test]
    public void Each_of_many_conditions_keeps_its_own_answer_through_nested_objects()
    {
        var parts = EntitySchema<Part>.Define();
        foreach (var size in Enumerable.Range(0, 40))
        {
            parts = parts.Ensure(_ => false, $"size_{size}").When(part => part.Size == size);
        }

        var schema = EntitySchema<Kit>.Define().When(_ => Note("asked"), block => block
            .Attribute(x => x.Part).Follow(parts.Build()).Attribute(x => x.Count).AtLeast(1)).Build();

        Expect(schema, new(Part: new("a", 39)), "part:size_39 count:at_least", "asked");
    }

    private sealed record Part(string Name, int Size = 1, string Maker = "m");

    private sealed record Kit(string Name = "kit", int Count = 0, string? Note = null, Part? Part = null)
    {
        public string Loud => Name.ToUpperInvariant();

        public string Caption => Note!;
    }
}
