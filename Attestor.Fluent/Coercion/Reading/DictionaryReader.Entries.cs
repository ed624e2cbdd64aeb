using System.Collections;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

internal sealed partial class DictionaryReader
{
    /// <summary>The entries read so far, on top of those that a patch starts from.</summary>
    private sealed class Entries
    {
        private readonly DictionaryReader reader;
        private readonly Intake intake;

        // An entry that a patch removes keeps its place until the end, since removing from the middle takes linear time.
        private readonly OrderedDictionary<object, Entry> byKey = [];
        private readonly AttestOptions keyOptions;
        private readonly IDictionary? copy;
        private (object Key, string Name, Failure? Failure, int RemarksBefore) open;
        private int count, unreadableKeys;

        public Entries(DictionaryReader reader, object? current, Intake intake)
        {
            (this.reader, this.intake, copy) = (reader, intake, reader.CopyOf(current));

            // Keys are identifiers, which output spells in one way whatever the culture.
            keyOptions = intake.Options.InputCulture is null ? intake.Options : intake.Options with { InputCulture = null };
            foreach (var (key, value) in current is IEnumerable known ? Collections.Entries(known) : [])
            {
                byKey[key] = new(new(LogScope.Entry(Collections.Text(key)), value), IsGiven: false, IsRemoved: false);
            }
        }

        /// <summary>Takes the next key, and gives the value that a patch merges into; false at the limit.</summary>
        public bool Begin(string name, Failure? failure, out object? merged)
        {
            object? key = null;
            failure ??= reader.KeyOf(name, keyOptions, out key);
            unreadableKeys += failure is null ? 0 : 1;
            var known = byKey.GetValueOrDefault(key = failure is null ? key! : name);
            open = (key, name, known.IsGiven && intake.Options.RejectUnknownKeys ? Unreadable.DuplicateKey : failure, intake.Remarks.Count);
            intake.Forget(known.Part.Flaw);
            merged = failure is null && copy?.Contains(key) == true ? copy[key] : known.IsGiven ? null : known.Part.Value;
            return intake.AdmitsItem(count++);
        }

        public void End(Outcome value)
        {
            var isNull = value.IsBlank || value is { Value: null, Flaw: null };
            var isRemoved = isNull && intake.Purpose == Purpose.Patch && open.Failure is null;
            intake.Forget(open.Failure is null ? null : value.Flaw);
            value = open.Failure is not null ? intake.Fail(open.Failure, open.Name)
                : !isNull ? value
                : isRemoved || reader.AllowsNull ? default
                : intake.Fail(Unreadable.Required);
            var part = new Part(LogScope.Entry(open.Name), value.Value, value.Flaw);
            intake.Remarks.Within(open.RemarksBefore, part.Scope);
            byKey[open.Key] = new(part, IsGiven: true, isRemoved);
        }

        public Outcome Finish()
        {
            intake.Ascend();
            var kept = byKey.Where(entry => !entry.Value.IsRemoved);
            if (kept.Any(entry => entry.Value.Part.Flaw is not null))
            {
                // A key that could not be read may be one of the others.
                List<Part> parts = [.. kept.Select(entry => entry.Value.Part)];
                var leastCount = Math.Max(1, parts.Count - unreadableKeys);
                return new(null, new() { Parts = parts, IsCollection = true, LeastCount = leastCount });
            }

            return intake.IsStopped ? Outcome.Unknown
                : copy is not null ? ApplyTo(copy)
                : reader.Make(kept.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.Part.Value)), intake);
        }

        /// <summary>Patches a copy of the dictionary itself, so that its comparer is kept and decides which keys are the same.</summary>
        private Outcome ApplyTo(IDictionary copy)
        {
            foreach (var (key, entry) in byKey.Where(entry => entry.Value.IsGiven).OrderBy(entry => entry.Value.IsRemoved))
            {
                if (entry.IsRemoved)
                {
                    copy.Remove(key);
                }
                else
                {
                    copy[key] = entry.Part.Value;
                }
            }

            return new(copy);
        }

        private readonly record struct Entry(Part Part, bool IsGiven, bool IsRemoved);
    }
}
