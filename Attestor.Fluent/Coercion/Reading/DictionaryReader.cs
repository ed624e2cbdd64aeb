using System.Collections;
using System.Text.Json;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Reads dictionaries. Their keys stay as they are. In a patch they merge, and null removes an entry.</summary>
internal sealed partial class DictionaryReader(TypeShape shape, Scalar keys, ValueReader valueReader, string place) : ValueReader
{
    private DictionaryMaker? maker;

    private bool AllowsNull => shape.Item!.IsNullable;

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            return json.Refuse(Unreadable.NotAnObject, intake);
        }

        if (!intake.Descend())
        {
            return Outcome.Unknown;
        }

        var entries = new Entries(this, current, intake);
        while (!intake.IsStopped && json.Read() && json.TokenType == JsonTokenType.PropertyName
            && entries.Begin(json.Text(), json.HasLoneSurrogate() ? Unreadable.NotUnicode : null, out var merged) && json.Read())
        {
            entries.End(valueReader.Read(ref json, merged, intake));
        }

        return entries.Finish();
    }

    protected override Outcome FromRaw(object raw, object? current, Intake intake)
    {
        if (Raw.Members(raw) is not { } members)
        {
            return intake.Fail(Unreadable.NotAnObject, Raw.Shown(raw));
        }

        if (!intake.Descend())
        {
            return Outcome.Unknown;
        }

        var entries = new Entries(this, current, intake);
        foreach (var (name, value) in members)
        {
            if (intake.IsStopped || !entries.Begin(name ?? "", null, out var merged))
            {
                break;
            }

            entries.End(valueReader.Read(value, merged, intake));
        }

        return entries.Finish();
    }

    private Failure? KeyOf(string name, AttestOptions options, out object? key)
    {
        key = null;
        return !keys.TakesBlank && string.IsNullOrWhiteSpace(name) ? keys.Expected : keys.BoxedFromText(name, options, out key);
    }

    /// <summary>A copy of the dictionary being patched; null if it cannot be copied, or might not take every value of the declared type.</summary>
    private IDictionary? CopyOf(object? current) =>
        current is IDictionary && current.GetType().GenericTypeArguments.SequenceEqual([shape.Key, shape.Item!.Type])
            ? CollectionTypes.TryCopy(current) as IDictionary
            : null;

    private Outcome Make(IEnumerable<KeyValuePair<object, object?>> entries, Intake intake)
    {
        maker ??= DictionaryMakers.For(shape, place);
        try
        {
            return new(maker(entries));
        }
        catch (Exception error) when (Unreadable.IsRefusal(error))
        {
            return intake.Fail(Unreadable.Of(error));
        }
    }
}
