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
        if (json.TokenType is not (JsonTokenType.StartArray or JsonTokenType.StartObject))
        {
            return intake.Spend(Footprints.Box) ? Single(ref json, intake) : Outcome.Unknown;
        }

        if (!intake.Descend())
        {
            return Outcome.Unknown;
        }

        var outcome = json.TokenType == JsonTokenType.StartArray
            ? list.Read(ref json, null, intake)
            : dictionary.Read(ref json, Mergeable(current), intake);
        intake.Ascend();
        return outcome;
    }

    protected override Outcome FromRaw(object raw, object? current, Intake intake)
    {
        var (reader, merged) = raw switch
        {
            FormNode { Only: not null } => default,
            FormNode form => (FormCollections.IsList(form) ? list : dictionary, null),
            JsonArray => (list, null),
            JsonObject => (dictionary, Mergeable(current)),
            _ when intake.Purpose == Purpose.Patch && Mergeable(raw) is not null => (dictionary, Mergeable(current)),
            _ => default((ValueReader?, object?)),
        };
        if (reader is null)
        {
            return new(raw is FormNode single ? single.Only!.Value : raw);
        }

        if (!intake.Descend())
        {
            return Outcome.Unknown;
        }

        var outcome = reader.Read(raw, merged, intake);
        intake.Ascend();
        return outcome;
    }

    private Outcome Single(ref Utf8JsonReader json, Intake intake)
    {
        Slot number = default;
        return json.TokenType switch
        {
            JsonTokenType.String => new(json.GetString()),
            JsonTokenType.True or JsonTokenType.False => new(json.GetBoolean()),
            _ when !json.ValueSpan.ContainsAny(".eE"u8) && whole.TryReadPlain(ref json, intake.Options, ref number) =>
                new(number.Boxed),
            _ => exact.TryReadPlain(ref json, intake.Options, ref number)
                ? new(number.Boxed)
                : approximate.Read(ref json, null, intake),
        };
    }

    private static object? Mergeable(object? value) => value switch
    {
        JsonElement { ValueKind: JsonValueKind.Object } element => JsonMerge.MembersOf(element, StringComparer.Ordinal)
            .ToDictionary(
                member => member.Key,
                member => member.Value.ValueKind == JsonValueKind.Null ? null : (object)member.Value),
        not null when TypeShape.Of(value.GetType()).Key == typeof(string) => value,
        _ => null,
    };
}
