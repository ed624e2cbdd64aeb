using System.Buffers;
using System.Collections;
using System.Text.Json;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Reads arrays, lists and sets.</summary>
internal sealed class ListReader(TypeShape shape, ValueReader itemReader, string place) : ValueReader
{
    private readonly bool allowsNull = shape.Item!.IsNullable;
    private readonly bool isSet = CollectionTypes.IsSet(shape.Underlying);
    private ListMaker? maker;

    public override bool HasMember(string name) => false;

    protected override bool IsNoItems(FormField blank) => blank.Key.IsAtItemMark && !allowsNull;

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake)
    {
        if (json.TokenType != JsonTokenType.StartArray)
        {
            return json.Refuse(Unreadable.NotAList, intake);
        }

        if (!intake.Spend(Footprints.List))
        {
            return Outcome.Unknown;
        }

        var items = new Gathering(intake);
        while (!intake.IsStopped && json.Read() && json.TokenType != JsonTokenType.EndArray && intake.AdmitsItem(items.Count))
        {
            items.Add(intake.Remarks.Count, itemReader.Read(ref json, null, intake), allowsNull, intake);
        }

        return items.Finish(this, intake);
    }

    protected override Outcome FromRaw(object raw, object? current, Intake intake)
    {
        if (raw is FormNode { Only: { Key.IsAtItemMark: false } whole } && itemReader.MayBeSeveral(whole, intake.Options))
        {
            return intake.Fail(Unreadable.OneOrSeveral, whole.Value);
        }

        var source = raw is FormNode form
            ? FormCollections.TakeItems(form, intake.Options.MaxItems, dropsBlank: !allowsNull)
            : Raw.Items(raw, intake);
        if (source is null)
        {
            return intake.Fail(Unreadable.NotAList, raw is FormNode ? null : raw);
        }

        if (!intake.Spend(Footprints.List))
        {
            return Outcome.Unknown;
        }

        var items = new Gathering(intake);
        foreach (var item in source)
        {
            if (intake.IsStopped || !intake.AdmitsItem(items.Count))
            {
                break;
            }

            items.Add(intake.Remarks.Count, itemReader.Read(item, null, intake), allowsNull, intake);
        }

        return items.Finish(this, intake);
    }

    private Outcome Make(ReadOnlySpan<object?> items, Intake intake)
    {
        maker ??= ListMakers.For(shape, place);
        try
        {
            var made = maker(items);
            if (isSet && items.Length > 1 && !KeepsPlaces(made, items) && intake.Spend((long)Footprints.BoxedItem * items.Length))
            {
                intake.Places.NoteItems(made, items.ToArray());
            }

            return new(made);
        }
        catch (Exception error) when (Unreadable.IsRefusalOfItems(error))
        {
            return new(null, intake.Refuse(error));
        }
    }

    /// <summary>Whether a set lists its items as they were given.</summary>
    private static bool KeepsPlaces(object set, ReadOnlySpan<object?> items)
    {
        var count = 0;
        foreach (var item in (IEnumerable)set)
        {
            if (count == items.Length || !Equals(item, items[count++]))
            {
                return false;
            }
        }

        return true;
    }

    private Flaw FlawOf(List<Part> parts, Intake intake) =>
        new() { Parts = parts, IsCollection = true, LeastCount = intake.IsStopped ? null : LeastCount(parts) };

    /// <summary>A set drops repeats, and what could not be read may be one. Null if every item counts.</summary>
    private int? LeastCount(List<Part> parts)
    {
        if (!isSet)
        {
            return null;
        }

        try
        {
            maker ??= ListMakers.For(shape, place);
            var sound = (IEnumerable)maker([.. parts.Where(part => part.Flaw is null).Select(part => part.Value)]);
            return Math.Max(1, sound.Cast<object?>().Count());
        }
        catch (Exception error) when (Unreadable.IsRefusalOfItems(error))
        {
            return 1;
        }
    }

    /// <summary>The items read so far: in a pooled array while all are sound, and as parts from the first flaw on.</summary>
    private struct Gathering
    {
        private readonly Purpose outer;
        private object?[] values = ArrayPool<object?>.Shared.Rent(16);
        private List<Part>? parts;
        private int count;

        public Gathering(Intake intake) => (outer, intake.Purpose) = (intake.Purpose, Purpose.Create);

        public readonly int Count => count;

        public void Add(int remarksBefore, Outcome item, bool allowsNull, Intake intake)
        {
            item = item.IsBlank ? default : item;
            item = item is { Value: null, Flaw: null } && !allowsNull ? intake.Fail(Unreadable.Required) : item;
            intake.Remarks.Within(remarksBefore, LogScope.Item(count));
            if (item.Flaw is not null)
            {
                parts ??= [.. values.Take(count).Select((value, i) => new Part(LogScope.Item(i), value))];
            }

            parts?.Add(new(LogScope.Item(count), item.Value, item.Flaw));
            if (count == values.Length)
            {
                var larger = ArrayPool<object?>.Shared.Rent(2 * count);
                values.CopyTo(larger, 0);
                ArrayPool<object?>.Shared.Return(values, clearArray: true);
                values = larger;
            }

            values[count++] = item.Value;
        }

        public readonly Outcome Finish(ListReader reader, Intake intake)
        {
            intake.Purpose = outer;
            intake.Spend((long)count * (parts is null ? Footprints.Item : Footprints.Part));
            var outcome = parts is not null ? new(null, reader.FlawOf(parts, intake))
                : intake.IsStopped ? Outcome.Unknown
                : reader.Make(values.AsSpan(0, count), intake);
            values.AsSpan(0, count).Clear();
            ArrayPool<object?>.Shared.Return(values);
            return outcome;
        }
    }
}
