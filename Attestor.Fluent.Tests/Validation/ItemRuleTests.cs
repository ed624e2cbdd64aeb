using Attestor.Fluent.Tests.JsonSchema;
using static Attestor.Fluent.Tests.Rules.RuleAssertions;

namespace Attestor.Fluent.Tests.Validation;

public class ItemRuleTests(Way way) : EveryWay(way)
{
    private static readonly AttributeBuilder<Rates, Dictionary<string, string>> ByCode =
        EntitySchema<Rates>.Attribute(x => x.ByCode);

    [Test]
    public void Rules_for_items_are_written_in_place()
    {
        Expect(Policy.For<List<string?>>().Each(tag => tag.NotBlank().MaxLength(2)), [null, "abc"], "[0]:not_blank [1]:max_length");
        Expect(Policy.For<ImmutableArray<byte>>().Each(number => number.AtLeast(1), "bad"), [1, 0], "[1]:bad[[1]:at_least]");
        Expect(Policy.For<int[][]>().Each(row => row.Each(cell => cell.AtLeast(1))), [[1, 0]], "[0][1]:at_least");
        Expect(ByCode.Each(text => text.NotBlank()).Build(), new(new() { ["eur"] = "" }), "byCode.eur:not_blank");
    }

    [Test]
    public void Rules_that_are_written_in_place_are_asked_about_a_null_item()
    {
        var tags = Policy.For<List<string?>>();
        var codes = EntitySchema<Code>.Attribute(x => x.Text).Build();

        Expect(tags.Each(tag => tag.When(text => text != "", rules => rules.NotEmpty())), [null, ""], "[0]:not_empty");
        Expect(tags.Each(tag => tag.Ensure(text => text is not null).MaxLength(1)), ["a", null], "[1]:invalid");
        Expect(
            Policy.For<Code?[]>()
                .Each(code => code.Follow(codes).Absent().UnlessValue(x => x.Text, text => text == "")),
            [null, new(null), new("")],
            "[1].text:required");
    }

    [Test]
    public void Keys_of_every_kind_of_dictionary_are_checked()
    {
        var positive = Policy.For<int>().AtLeast(1);
        Dictionary<int, string> entries = new() { [1] = "a", [0] = "b" };

        Expect(Policy.For<Dictionary<int, string>>().EachKey(positive), entries, "0:at_least");
        Expect(Policy.For<IReadOnlyDictionary<int, string>>().EachKey(key => key.AtLeast(1)), entries.ToImmutableDictionary(), "0:at_least");
        Expect(Policy.For<KeyValuePair<int, string>[]>().EachKey(positive, "bad"), [.. entries], "0:bad[0:at_least]");
        IsMistake(() => Policy.For<List<int>>().EachKey(positive), "has no keys");
        IsMistake(() => ByCode.EachKey(positive), "has keys of type");
    }

    [Test]
    public void Keys_are_checked_beside_a_missing_value()
    {
        var schema = ByCode.EachKey(code => code.Length(3)).Build();

        Expect(schema, new(new() { ["euro"] = null }), "byCode.euro:length byCode.euro:required");
        schema.ParseJson("""{ "byCode": { "euro": "", "usd": [] } }""").Outline()
            .ShouldBe("byCode.euro:length byCode.usd:invalid_format");
    }

    [Test]
    public void A_key_that_is_an_entity_is_searched_for_nulls()
    {
        var codes = EntitySchema<Code>.Attribute(x => x.Text).Ensure(code => Note(code.Text)).Build();

        Validate(Policy.For<Dictionary<Code, int>>().EachKey(codes), new() { [new(null)] = 1 })
            .Violations.Single().Key.ShouldBe("required");
    }

    [Test]
    public void Rules_on_text_keys_are_exported() => ByCode.EachKey(code => code.Length(3)).Build()
        .ShouldAgree(valid: ["{'byCode':{'eur':''}}"], invalid: ["{'byCode':{'euro':''}}"]);

    private sealed record Rates(Dictionary<string, string> ByCode);

    private sealed record Code(string Text);
}
