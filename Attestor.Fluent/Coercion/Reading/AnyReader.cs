using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Reads an <see cref="object"/>: a typed value as it is, and JSON or a form as text, numbers, booleans, lists and dictionaries.</summary>
internal sealed class AnyReader : ValueReader
{
    private readonly ValueReader list, dictionary, whole, exact, approximate;

    public AnyReader(string place)
    {
        static ScalarReader Of(Type type) => new(Scalars.For(type)!, type);
        list = new ListReader(TypeShape.Of(typeof(List<object>)), this, place);
        dictionary = new DictionaryReader(TypeShape.Of(typeof(Dictionary<string, object>)), Scalars.For(typeof(string))!, this, place);
        (whole, exact, approximate) = (Of(typeof(long)), Of(typeof(decimal)), Of(typeof(double)));
    }

    protected override bool TakesBlank => true;

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake)
    {
        Slot number = default;
        return json.TokenType switch
        {
            JsonTokenType.StartArray => list.Read(ref json, null, intake),
            JsonTokenType.StartObject => dictionary.Read(ref json, Mergeable(current), intake),
            JsonTokenType.String => new(json.GetString()),
            JsonTokenType.True or JsonTokenType.False => new(json.GetBoolean()),
            _ when !json.ValueSpan.ContainsAny(".eE"u8) && whole.TryReadPlain(ref json, intake.Options, ref number) => new(number.Boxed),
            _ => exact.TryReadPlain(ref json, intake.Options, ref number) ? new(number.Boxed) : approximate.Read(ref json, null, intake),
        };
    }

    protected override Outcome FromRaw(object raw, object? current, Intake intake) => raw switch
    {
        FormNode { Members.Count: 0, Values: [var text] } => new(text),
        FormNode form => (form.TryGetItems(out _) ? list : dictionary).Read(form, null, intake),
        JsonArray => list.Read(raw, null, intake),
        _ when raw is JsonObject || (intake.Purpose == Purpose.Patch && Mergeable(raw) is not null) => dictionary.Read(raw, Mergeable(current), intake),
        _ => new(raw),
    };

    private static object? Mergeable(object? value) => value switch
    {
        JsonElement { ValueKind: JsonValueKind.Object } element => JsonObject.Create(element),
        not null when TypeShape.Of(value.GetType()).Key == typeof(string) => value,
        _ => null,
    };
}
