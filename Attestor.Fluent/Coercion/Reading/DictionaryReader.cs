using System.Collections;
using System.Text.Json;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Reads dictionaries. Their keys stay as they are. In a patch they merge, and null removes an entry.</summary>
internal sealed class DictionaryReader(TypeShape shape, Scalar keys, ValueReader valueReader, string place) : ValueReader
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

    private Outcome Make(IEnumerable<KeyValuePair<object, object?>> entries, Intake intake)
    {
        maker ??= CollectionMakers.ForDictionary(shape, place);
        try
        {
            return new(maker(entries));
        }
        catch (Exception error) when (Unreadable.IsRefusal(error))
        {
            return intake.Fail(Unreadable.Of(error));
        }
    }

    private sealed class Entries
    {
        private readonly DictionaryReader reader;
        private readonly Intake intake;

        // An entry that a patch removes keeps its place until the end, since removing from the middle takes linear time.
        private readonly OrderedDictionary<object, Entry> byKey = [];
        private (object Key, string Name, Failure? Failure, int RemarksBefore) open;
        private int count;

        public Entries(DictionaryReader reader, object? current, Intake intake)
        {
            (this.reader, this.intake) = (reader, intake);
            foreach (var (key, value) in current is IEnumerable known ? Collections.Entries(known) : [])
            {
                byKey[key] = new(new(value, null, Key: Collections.Text(key)), IsGiven: false, IsRemoved: false);
            }
        }

        /// <summary>Takes the next key, and gives the value that a patch merges into; false at the limit.</summary>
        public bool Begin(string name, Failure? failure, out object? merged)
        {
            object? key = null;
            failure ??= reader.KeyOf(name, intake.Options, out key);
            var known = byKey.GetValueOrDefault(key = failure is null ? key! : name);
            open = (key, name, known.IsGiven && intake.Options.RejectUnknownKeys ? Unreadable.DuplicateKey : failure, intake.Remarks.Count);
            merged = known.IsGiven ? null : known.Part.Value;
            return intake.AdmitsItem(count++);
        }

        public void End(Outcome value)
        {
            var isNull = value.IsBlank || value is { Value: null, Flaw: null };
            var isRemoved = isNull && intake.Purpose == Purpose.Patch && open.Failure is null;
            value = open.Failure is not null ? intake.Fail(open.Failure, open.Name)
                : !isNull ? value
                : isRemoved || reader.AllowsNull ? default
                : intake.Fail(Unreadable.Required);
            var part = new Part(value.Value, value.Flaw, Key: open.Name);
            part.Locate(open.RemarksBefore, 0, intake.Remarks);
            byKey[open.Key] = new(part, IsGiven: true, isRemoved);
        }

        public Outcome Finish()
        {
            intake.Ascend();
            var kept = byKey.Where(entry => !entry.Value.IsRemoved);
            return kept.Any(entry => entry.Value.Part.Flaw is not null) ? new(null, new() { Parts = [.. kept.Select(entry => entry.Value.Part)], IsCollection = true })
                : intake.IsStopped ? Outcome.Unknown
                : reader.Make(kept.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.Part.Value)), intake);
        }

        private readonly record struct Entry(Part Part, bool IsGiven, bool IsRemoved);
    }
}
