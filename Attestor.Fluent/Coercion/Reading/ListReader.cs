using System.Buffers;
using System.Collections;
using System.Text.Json;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Reads arrays, lists and sets.</summary>
internal sealed class ListReader(TypeShape shape, ValueReader itemReader, string place) : ValueReader
{
    private readonly bool allowsNull = shape.Item!.IsNullable;
    private ListMaker? maker;

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake)
    {
        if (json.TokenType != JsonTokenType.StartArray)
        {
            return json.Refuse(Unreadable.NotAList, intake);
        }

        if (!intake.Descend())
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
        if (Raw.Items(raw) is not { } source)
        {
            return intake.Fail(Unreadable.NotAList, Raw.Shown(raw));
        }

        if (!intake.Descend())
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
            return new(maker(items));
        }
        catch (Exception error) when (Unreadable.IsRefusal(error))
        {
            return intake.Fail(Unreadable.Of(error));
        }
    }

    private Flaw FlawOf(List<Part> parts, Intake intake) =>
        new() { Parts = parts, IsCollection = true, LeastCount = intake.IsStopped ? null : LeastCount(parts) };

    /// <summary>A set drops repeats, and what could not be read may be one. Null if every item counts.</summary>
    private int? LeastCount(List<Part> parts)
    {
        if (!CollectionTypes.IsSet(shape.Underlying))
        {
            return null;
        }

        try
        {
            maker ??= ListMakers.For(shape, place);
            var sound = (IEnumerable)maker([.. parts.Where(part => part.Flaw is null).Select(part => part.Value)]);
            return Math.Max(1, sound.Cast<object?>().Count());
        }
        catch (Exception error) when (Unreadable.IsRefusal(error))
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
            intake.Ascend();
            intake.Purpose = outer;
            var outcome = parts is not null ? new(null, reader.FlawOf(parts, intake))
                : intake.IsStopped ? Outcome.Unknown
                : reader.Make(values.AsSpan(0, count), intake);
            values.AsSpan(0, count).Clear();
            ArrayPool<object?>.Shared.Return(values);
            return outcome;
        }
    }
}
