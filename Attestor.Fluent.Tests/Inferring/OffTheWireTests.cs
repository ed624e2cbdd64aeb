using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Attestor.Fluent.Tests.Validation;
using RangeAttribute = System.ComponentModel.DataAnnotations.RangeAttribute;

namespace Attestor.Fluent.Tests.Inferring;

public class OffTheWireTests
{
    [Test]
    public void The_annotations_of_a_member_that_the_serializer_ignores_hold()
    {
        var schema = Inferred.Of<Card>();

        schema.Take("{ 'pin': '12' }").Outline().ShouldBe("pinLength:between");
        schema.Validate(new() { Pin = "1234", Hash = "long" }).Outline().ShouldBe("hash:max_length");
    }

    [Test]
    public void Such_a_member_is_neither_read_nor_written_nor_collected()
    {
        var schema = Inferred.Of<Card>();
        var card = schema.Take("{ 'pin': '1234', 'hash': 'a' }").Value;

        card.Hash.ShouldBeNull();
        card.Hash = "b";
        schema.Give(card).ShouldBe("{'pin':'1234'}");
    }

    [Test]
    public void The_chain_can_ignore_its_annotations_too() =>
        EntitySchema<Card>.Infer().Ignore(x => x.PinLength).Build().Take("{ 'pin': '12' }").Outline().ShouldBe("");

    [Test]
    public void So_do_those_of_a_member_that_the_options_ignore() =>
        EntitySchema<Word>.Infer(new() { IgnoreReadOnlyProperties = true }).Build()
            .Take("{ 'Text': 'a' }").Outline().ShouldBe("Length:between");

    [Test]
    public void Another_member_can_have_the_name_of_an_ignored_one()
    {
        var schema = Inferred.Of<Twins>();

        schema.Take("{ 'Size': '5' }").Value.Size.ShouldBe(5);
        schema.Take("{ 'size': '50' }").Violations.Single().MemberPath.ShouldBe("Size");
        schema.ToJsonSchema().Schema["properties"]!["size"]!["type"]!.ToString().ShouldBe("string");
    }

    [Test]
    public void An_ignored_member_of_a_base_or_a_subtype_is_judged_once() =>
        Inferred.Of<Shape>().Take("{ '$type': 'square', 'side': 20 }").Outline()
            .ShouldBe("width:between height:between");

    [Test]
    public void A_value_that_a_converter_reads_is_judged_by_its_annotations()
    {
        var schema = Inferred.Of<Forecast>();

        schema.Take("{ 'rain': 101, 'hours': [1, 13] }").Outline().ShouldBe("rain.value:between hours[1]:invalid");
        schema.Give(schema.Take("{ 'rain': 5, 'hours': [1] }").Value).ShouldBe("{'rain':5,'hours':[1]}");
    }

    [Test]
    public void So_is_an_object_within_it()
    {
        var schema = Inferred.Of<Change>();

        schema.Take("{ 'word': { 'Text': 'a' } }").Outline().ShouldBe("word.value.length:between");
        schema.Take("{}").Outline().ShouldBe("");
    }

    [Test]
    public void A_collection_is_asked_about_itself_as_well_as_its_items()
    {
        var schema = Inferred.Of<Sentence>();

        schema.Take("{ 'words': [] }").Outline().ShouldBe("words:invalid");
        schema.Take("{ 'words': [{ 'text': 'a' }] }").Outline().ShouldBe("words[0].length:between");
        schema.Give(schema.Take("{ 'words': [{ 'text': 'ab' }] }").Value)
            .ShouldBe("{'words':[{'text':'ab','length':2}]}");
        schema.ToJsonSchema().Schema["properties"]!["words"]!["type"]!.ToString().ShouldContain("array");
    }

    [Test]
    public void The_converter_of_a_struct_can_tell_null_from_an_absent_key()
    {
        var schema = Inferred.Of<Change>();

        schema.Take("{ 'word': null }").Value.Word.IsGiven.ShouldBeTrue();
        schema.Parse(new Dictionary<string, object> { ["word"] = null }).Value.Word.IsGiven.ShouldBeTrue();
        schema.Take("{}").Value.Word.IsGiven.ShouldBeFalse();
    }

    [Test]
    public void Null_is_missing_unless_the_converter_asks_for_it_or_makes_a_value_of_it()
    {
        var schema = Inferred.Of<Labelled>();

        schema.Take("{ 'code': null, 'note': null }").Outline().ShouldBe("code:required");
        schema.Take("{ 'code': 'a', 'note': null }").Value.Note.ShouldBe("");
    }

    private sealed class Card
    {
        public string? Pin { get; set; }

        [JsonIgnore, Range(4, 6)]
        public int PinLength => Pin?.Length ?? 0;

        [JsonIgnore, StringLength(3)]
        public string Hash { get; set; }

        [JsonExtensionData]
        public Dictionary<string, JsonElement>? Rest { get; set; }
    }

    private sealed record Word(string Text)
    {
        [Range(2, 9)]
        public int Length => Text.Length;
    }

    private sealed record Sentence(WordList Words);

    private sealed class WordList : List<Word>, IValidatableObject
    {
        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Count == 0 ? [new("Say something.")] : [];
    }

    private sealed class Twins
    {
        [JsonPropertyName("size")]
        public string Text
        {
            get => Size.ToString(CultureInfo.InvariantCulture);
            set => Size = int.Parse(value, CultureInfo.InvariantCulture);
        }

        [JsonIgnore, Range(1, 9)]
        public int Size { get; set; }
    }

    [JsonDerivedType(typeof(Square), "square")]
    private abstract record Shape(int Side)
    {
        [JsonIgnore, Range(1, 9)]
        public int Width => Side;
    }

    private sealed record Square(int Side) : Shape(Side)
    {
        [JsonIgnore, Range(1, 9)]
        public int Height => Side;
    }

    private sealed record Forecast(Percent Rain, List<Percent> Hours);

    [JsonConverter(typeof(PercentAsNumber))]
    private sealed record Percent([Range(0, 100)] int Value) : IValidatableObject
    {
        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Value == 13 ? [new("That is unlucky.")] : [];
    }

    private sealed class PercentAsNumber : JsonConverter<Percent>
    {
        public override Percent Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(reader.GetInt32());

        public override void Write(Utf8JsonWriter writer, Percent value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Value);
    }

    private sealed record Change([property: JsonConverter(typeof(GivenAsValue<Word>))] Given<Word> Word = default);

    private readonly record struct Given<T>(T Value, bool IsGiven);

    private sealed class GivenAsValue<T> : JsonConverter<Given<T>>
    {
        public override Given<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(JsonSerializer.Deserialize<T>(ref reader, options), IsGiven: true);

        public override void Write(Utf8JsonWriter writer, Given<T> value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Value, options);
    }

    private sealed record Labelled(Code Code, [property: JsonConverter(typeof(NullAsEmpty))] string Note);

    [JsonConverter(typeof(CodeAsText))]
    private readonly record struct Code(string Text);

    private sealed class CodeAsText : JsonConverter<Code>
    {
        public override Code Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(reader.GetString());

        public override void Write(Utf8JsonWriter writer, Code value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Text);
    }

    private sealed class NullAsEmpty : JsonConverter<string>
    {
        public override bool HandleNull => true;

        public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString() ?? "";

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value);
    }
}
