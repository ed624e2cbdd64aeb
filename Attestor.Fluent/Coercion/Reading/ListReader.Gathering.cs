using System.Buffers;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

internal sealed partial class ListReader
{
    /// <summary>The items read so far, in a pooled array. A flaw stands in the place of its item.</summary>
    private struct Gathering
    {
        private readonly ListReader reader;
        private readonly Intake intake;
        private readonly Purpose outer;
        private Slot[] slots = [];
        private bool isFlawed;

        public Gathering(ListReader reader, Intake intake)
        {
            this.reader = reader;
            this.intake = intake;
            (outer, intake.Purpose) = (intake.Purpose, Purpose.Create);
        }

        public int Count { get; private set; }

        /// <summary>The place of the next item.</summary>
        public ref Slot Next()
        {
            if (Count == slots.Length)
            {
                var larger = ArrayPool<Slot>.Shared.Rent(Math.Max(64, 2 * Count));
                slots.CopyTo(larger, 0);
                Release();
                slots = larger;
            }

            return ref slots[Count];
        }

        /// <summary>Keeps what has been put in the next place.</summary>
        public void Keep() => Count++;

        public void Add(int remarksBefore, Outcome item)
        {
            item = item.IsBlank ? default : item;
            item = item is { Value: null, Flaw: null } && !reader.allowsNull ? intake.Fail(Unreadable.Required) : item;
            intake.Remarks.Within(remarksBefore, LogScope.Item(Count));
            isFlawed |= item.Flaw is not null;
            Next().Set(item.Flaw ?? item.Value);
            Keep();
        }

        public readonly Outcome Finish()
        {
            intake.Purpose = outer;
            intake.Spend(
                isFlawed ? (long)Footprints.Part * Count
                : reader.isCompact ? Footprints.OfList(Count)
                : Footprints.OfTable(Count));
            var outcome = isFlawed ? new(null, reader.FlawOf(Parts(), intake))
                : intake.IsStopped ? Outcome.Unknown
                : reader.Make(slots.AsSpan(0, Count), intake);
            Release();
            return outcome;
        }

        private readonly List<Part> Parts()
        {
            List<Part> parts = new(Count);
            for (var i = 0; i < Count; i++)
            {
                var item = slots[i].Boxed;
                parts.Add(item is Flaw flaw ? new(LogScope.Item(i), null, flaw) : new(LogScope.Item(i), item));
            }

            return parts;
        }

        private readonly void Release()
        {
            if (slots.Length > 0)
            {
                slots.AsSpan(0, Count).Clear();
                ArrayPool<Slot>.Shared.Return(slots);
            }
        }
    }
}
