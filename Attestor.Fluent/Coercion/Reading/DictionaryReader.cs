using System.Collections;
using System.Collections.Concurrent;
using System.Text.Json;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Reads dictionaries. Their keys stay as they are. In a patch they merge, and null removes an entry.</summary>
internal sealed partial class DictionaryReader(TypeShape shape, Scalar keys, ValueReader valueReader, string place)
    : ValueReader
{
    private readonly bool hasTextKeys = keys is StringScalar;
    private readonly PlainDictionary? plain = PlainDictionary.For(shape, keys, valueReader);
    private ConcurrentDictionary<Type, DictionaryMaker>? patchMakers;

    private bool AllowsNull => shape.Item!.IsNullable;

    /// <summary>Whether the values are of the one type that has a value for a JSON null.</summary>
    private bool HoldsElements => shape.Item!.Type == typeof(JsonElement);

    private Type KeyType => shape.Key!;

    private DictionaryMaker Maker => field ??= DictionaryMakers.For(shape, place);

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            return json.Refuse(Unreadable.NotAnObject, intake);
        }

        if (current is null && plain?.TryRead(ref json, intake) is { } read)
        {
            return new(read);
        }

        var entries = Entries.Rent(this, current, intake);
        var superseded = entries.RepeatsInPatch()?.Among(json);
        for (var i = 0; !intake.IsStopped && json.Read() && json.TokenType == JsonTokenType.PropertyName; i++)
        {
            if (!entries.Begin(json.Text(), json.HasLoneSurrogate() ? Unreadable.NotUnicode : null, out var merged))
            {
                break;
            }

            json.Read();
            if (superseded?.Contains(i) == true)
            {
                json.Skip();
                entries.End(default);
            }
            else
            {
                entries.End(valueReader.Read(ref json, merged, intake));
            }
        }

        return entries.Finish();
    }

    protected override Outcome FromRaw(object raw, object? current, Intake intake)
    {
        if (current is null && raw is FormNode fields && plain?.TryRead(fields, intake) is { } read)
        {
            return new(read);
        }

        // Where the values have a member Key, "map[0].Key" is that member of the entry 0.
        var members = raw is FormNode form && FormCollections.IsListOfPairs(form) && !valueReader.HasMember("Key")
            ? FormCollections.TakePairs(form, intake.Options.MaxItems)
            : Raw.Members(raw, intake);
        if (members is null)
        {
            return intake.Fail(Unreadable.NotAnObject, Raw.Shown(raw));
        }

        var entries = Entries.Rent(this, current, intake);
        var superseded = entries.RepeatsInPatch()?.Among(ref members, intake.Options.MaxItems);
        var count = 0;
        foreach (var (name, value) in members)
        {
            if (intake.IsStopped || !entries.Begin(name ?? "", null, out var merged))
            {
                break;
            }

            entries.End(superseded?.Contains(count++) == true ? default : valueReader.Read(value, merged, intake));
        }

        return entries.Finish();
    }

    private Failure? KeyOf(string name, AttestOptions options, out object? key)
    {
        key = hasTextKeys ? name : null;
        return hasTextKeys ? null
            : !keys.TakesBlank && string.IsNullOrWhiteSpace(name) ? keys.Expected
            : keys.BoxedFromText(name, options, out key);
    }

    /// <summary>A patched dictionary keeps its type, if that is sure to take every value of the declared one.</summary>
    private DictionaryMaker MakerLike(object current) =>
        current is IDictionary && CollectionTypes.PublicTypeOf(current) is var type
            && CollectionTypes.IsFrameworks(type)
        && type.GenericTypeArguments.SequenceEqual([shape.Key, shape.Item!.Type])
            ? (patchMakers ??= new()).GetOrAdd(type, own => DictionaryMakers.For(shape with { Type = own }, place))
            : Maker;
}
