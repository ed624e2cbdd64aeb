using System.Collections;
using System.Text.Json;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

internal sealed partial class DictionaryReader
{
    /// <summary>The entries read so far, and the dictionary that a patch applies them to.</summary>
    private sealed class Entries
    {
        // Larger lists are not kept for the next dictionary.
        private const int MostKept = 64;

        /// <summary>A small dictionary takes less memory than this does, so each thread keeps a few.</summary>
        [ThreadStatic]
        private static Stack<Entries>? spares;

        private readonly List<KeyValuePair<object, object?>> given = [];
        private DictionaryReader reader = null!;
        private Intake intake = null!;
        private AttestOptions keyOptions = null!;
        private object? current;
        private object? comparer;

        /// <summary>How each key was spelt, unless the keys are text.</summary>
        private List<string>? names;

        // While all is well, a repeated key needs no notice: the later entry overwrites the earlier in the dictionary.
        private Dictionary<object, int>? indexes;
        private Dictionary<int, Flaw>? flaws;
        private IDictionary? originals;
        private (object Key, string Name, Failure? Failure, int RemarksBefore) open;
        private int count, unreadableKeys;

        private IDictionary Originals => originals ??= current is IDictionary own && HasOurKeys(own)
            ? own
            : Collections.Entries((IEnumerable)current!)
                .DistinctBy(entry => entry.Key, Comparers.ForBoxes(null))
                .ToDictionary(Comparers.ForBoxes(null));

        public static Entries Rent(DictionaryReader reader, object? current, Intake intake)
        {
            var entries = (spares ??= []).TryPop(out var spare) ? spare : new();
            var options = intake.Options;
            entries.reader = reader;
            entries.intake = intake;
            entries.current = current;
            entries.comparer = Comparers.OwnOf(current);
            entries.names = reader.hasTextKeys ? null : [];

            // Keys are identifiers, which output spells in one way whatever the culture.
            entries.keyOptions = reader.hasTextKeys || options.InputCulture is null
                ? options
                : options with { InputCulture = null };
            entries.indexes = options.RejectUnknownKeys || intake.Purpose == Purpose.Patch ? entries.Indexed() : null;
            return entries;
        }

        public Superseded? RepeatsInPatch() => current is null ? null : new(Identify, Comparers.ForBoxes(comparer));

        /// <summary>Takes the next key, and gives the value that a patch merges into; false at the limit.</summary>
        public bool Begin(string name, Failure? failure, out object? merged)
        {
            object? key = null;
            failure ??= reader.KeyOf(name, keyOptions, out key);
            unreadableKeys += failure is null ? 0 : 1;
            open = (failure is null ? key! : new UnreadableKey(name), name, failure, intake.Remarks.Count);
            merged = failure is null ? OriginalOf(key!) : null;
            return intake.AdmitsItem(count++);
        }

        public void End(Outcome value)
        {
            var isNull = value.IsBlank || value is { Value: null, Flaw: null };
            var isRemoved = isNull && intake.Purpose == Purpose.Patch;
            var index = indexes?.GetValueOrDefault(open.Key, given.Count) ?? given.Count;
            var failure = index < given.Count && intake.Options.RejectUnknownKeys
                ? Unreadable.DuplicateKey
                : open.Failure;
            intake.Forget(failure is null ? null : value.Flaw);
            value = failure is not null ? intake.Fail(failure, open.Name)
                : !isNull ? value
                : isRemoved || reader.AllowsNull ? default
                : reader.HoldsElements ? new(JsonElement.Parse("null"u8))
                : intake.Fail(Unreadable.Required);
            if (intake.Remarks.Count > open.RemarksBefore)
            {
                intake.Remarks.Within(open.RemarksBefore, LogScope.Entry(open.Name));
            }

            Put(index, value);
        }

        /// <summary>Makes the dictionary, and frees this for the next one.</summary>
        public Outcome Finish()
        {
            var outcome = Result();
            if (given.Capacity <= MostKept && spares!.Count < MostKept)
            {
                given.Clear();
                (reader, intake, keyOptions) = (null!, null!, null!);
                (current, comparer, names, indexes, flaws, originals) = (null, null, null, null, null, null);
                (open, count, unreadableKeys) = (default, 0, 0);
                spares.Push(this);
            }

            return outcome;
        }

        private Outcome Result()
        {
            intake.Spend(
                flaws is { Count: > 0 } ? (long)Footprints.Part * given.Count : Footprints.OfTable(given.Count));
            if (flaws is { Count: > 0 })
            {
                return new(null, Flawed());
            }

            try
            {
                return intake.IsStopped ? Outcome.Unknown : new(Made());
            }
            catch (Exception error) when (Unreadable.IsRefusalOfItems(error))
            {
                return new(null, intake.Refuse(error));
            }
        }

        private bool HasOurKeys(IDictionary dictionary) => TypeShape.Of(dictionary.GetType()).Key == reader.KeyType;

        private object? OriginalOf(object key) =>
            current is not null && Originals.Contains(key) ? Originals[key] : null;

        private (object? Key, KeyDistance Distance) Identify(string name) =>
            reader.KeyOf(name, keyOptions, out var key) is null && OriginalOf(key!) is not null
                ? (key, default)
                : default;

        private Dictionary<object, int> Indexed()
        {
            Dictionary<object, int> found = new(UnreadableKey.Beside(Comparers.ForBoxes(comparer)));
            for (var i = 0; i < given.Count; i++)
            {
                found[given[i].Key] = i;
            }

            return found;
        }

        private void Put(int index, Outcome value)
        {
            if (index == given.Count)
            {
                given.Add(new(open.Key, value.Value));
                names?.Add(open.Name);
                indexes?.Add(open.Key, index);
            }
            else
            {
                given[index] = new(open.Key, value.Value);
                names?[index] = open.Name;
                intake.Forget(flaws?.Remove(index, out var replaced) == true ? replaced : null);
            }

            if (value.Flaw is not null)
            {
                (flaws ??= [])[index] = value.Flaw;
                indexes ??= Indexed();
            }
        }

        private bool IsRemoved(int index) =>
            intake.Purpose == Purpose.Patch && given[index].Value is null && flaws?.ContainsKey(index) != true;

        /// <summary>The entries of the original that stay as they are.</summary>
        private IEnumerable<KeyValuePair<object, object?>> Untouched() =>
            current is null ? [] : Collections.Entries(Originals).Where(entry => !indexes!.ContainsKey(entry.Key));

        private Flaw Flawed()
        {
            var kept = indexes!.Values.Order().Where(index => !IsRemoved(index)).ToList();
            List<Part> parts =
            [
                .. Untouched().Select(entry => new Part(LogScope.Entry(Collections.Text(entry.Key)), entry.Value)),
                .. kept.Select(index => new Part(
                    LogScope.Entry(names?[index] ?? given[index].Key.ToString()!),
                    given[index].Value,
                    flaws!.GetValueOrDefault(index))),
            ];

            // A key that could not be read may be one of the others.
            return new()
            {
                Parts = parts,
                Keys = [.. Untouched().Select(entry => entry.Key), .. kept.Select(ReadableKeyAt)],
                IsCollection = true,
                LeastCount = Math.Max(1, parts.Count - unreadableKeys),
            };

            object? ReadableKeyAt(int index) => given[index].Key is UnreadableKey ? null : given[index].Key;
        }

        private object Made()
        {
            var made = intake.Purpose == Purpose.Patch ? Patched() : reader.Maker(given);
            if (names is not null && names.Where((name, i) => name != Collections.Text(given[i].Key)).Any())
            {
                intake.Spend(Footprints.OfTable(given.Count));
                intake.Places.NoteKeys(made, [.. given.Select(entry => entry.Key)], [.. names]);
            }

            return made;
        }

        /// <summary>A new dictionary, since some take linear time for each entry that is added or removed.</summary>
        private object Patched()
        {
            var set = given.FindAll(entry => entry.Value is not null);
            if (current is null)
            {
                return reader.Maker(set);
            }

            var removed = given.Where(entry => entry.Value is null).Select(entry => entry.Key).ToList();
            var kept = Collections.Entries(Originals)
                .Where(entry => !indexes!.TryGetValue(entry.Key, out var index) || !IsRemoved(index));
            var copy = reader.MakerLike(current)([.. kept, .. set], comparer);
            if (comparer is not (null or IEqualityComparer) && copy is IDictionary { IsReadOnly: false } typed)
            {
                // Only the dictionary itself knows which keys its comparer takes for these.
                removed.ForEach(typed.Remove);
            }

            intake.Edits?.Note(copy, current, set, removed);
            return copy;
        }
    }

    /// <summary>Stands for a key that could not be converted, and equals no other.</summary>
    private sealed record UnreadableKey(string Name)
    {
        public static EqualityComparer<object> Beside(IEqualityComparer<object> keys) =>
            EqualityComparer<object>.Create(
            (first, second) =>
                first is UnreadableKey || second is UnreadableKey ? Equals(first, second) : keys.Equals(first, second),
            key => key is UnreadableKey ? key.GetHashCode() : keys.GetHashCode(key));

        public override string ToString() => Name;
    }
}
