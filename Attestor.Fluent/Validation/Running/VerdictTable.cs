using System.Runtime.InteropServices;

namespace Attestor.Fluent.Validation.Running;

/// <summary>
/// The verdict on each object of a recursive plan, so that a shared object is checked once and a cycle ends.
/// </summary>
/// <remarks>
/// An object that is still being checked passes. A verdict that leaned on such an object is provisional until the
/// first object of its cycle is done, as in Tarjan's algorithm for strongly connected components. If the object that it
/// leaned on fails after all, the verdict is withdrawn.
/// </remarks>
internal sealed class VerdictTable
{
    /// <summary>
    /// The reasons why an object of a cycle fails depend on where the cycle was entered, so each path checks it anew.
    /// Paths can be exponentially many; after this many checks they take the reasons that the last one found.
    /// </summary>
    private const int MaxRechecks = 256;

    private readonly Dictionary<Visit, int> indexes = [];
    private readonly List<Entry> entries = [];
    private readonly List<Frame> open = [];
    private readonly List<int> provisional = [];
    private int begun, rechecks;

    private enum State : byte
    {
        Unknown,
        Open,
        Known,

        /// <summary>The verdict stands, but its reasons may be too few or too many on another path.</summary>
        Stale,
    }

    public int Count => entries.Count;

    /// <summary>
    /// Whether the object is to be checked now, and <see cref="End"/> called. If not, its verdict is logged.
    /// </summary>
    public bool Begin(Visit visit, Run run)
    {
        ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(indexes, visit, out var exists);
        if (!exists)
        {
            index = entries.Count;
            entries.Add(default);
        }

        ref var entry = ref EntryAt(index);
        if (exists && TryRecall(ref entry, run))
        {
            return false;
        }

        entry = new() { State = State.Open, Order = ++begun, Room = run.Room, IsTallyOnly = !run.IsKeeping };
        open.Add(new() { Entry = index, Earliest = begun, LeastRoom = run.Room, FirstProvisional = provisional.Count });
        run.BeginObject();
        return true;
    }

    public void End(Run run)
    {
        var frame = open[^1];
        CollectionsMarshal.SetCount(open, open.Count - 1);
        ref var entry = ref EntryAt(frame.Entry);
        entry.Recording = run.EndObject();
        entry.Height = entry.Room - frame.LeastRoom;
        entry.State = State.Known;
        if (entry.IsLeanedOn && entry.Recording is not null && provisional.Count > frame.FirstProvisional)
        {
            Withdraw(frame.FirstProvisional, entry.HasFailed);
            entry.State = State.Stale;
        }

        entry.IsProvisional = frame.Earliest < entry.Order;
        if (entry.IsProvisional)
        {
            provisional.Add(frame.Entry);
        }
        else
        {
            Confirm(frame.FirstProvisional);
        }

        Reach(frame.LeastRoom, frame.Earliest);
    }

    /// <summary>
    /// Tells the object being checked how deep one of its parts goes, and the earliest object that it leans on.
    /// </summary>
    public void Reach(int room, int earliest = int.MaxValue)
    {
        if (open.Count > 0)
        {
            ref var frame = ref CollectionsMarshal.AsSpan(open)[^1];
            frame.LeastRoom = Math.Min(frame.LeastRoom, room);
            frame.Earliest = Math.Min(frame.Earliest, earliest);
        }
    }

    public void Clear()
    {
        indexes.Clear();
        entries.Clear();
        begun = rechecks = 0;
    }

    private ref Entry EntryAt(int index) => ref CollectionsMarshal.AsSpan(entries)[index];

    private bool TryRecall(ref Entry entry, Run run)
    {
        if (entry.State == State.Open)
        {
            entry.IsLeanedOn = true;
            Reach(int.MaxValue, entry.Order);
            return true;
        }

        // At another depth the verdict holds only if the object fits within the limit at both.
        var fits = run.Room == entry.Room || Math.Min(run.Room, entry.Room) > entry.Height;
        if (entry.State == State.Unknown || !fits || (entry.IsTallyOnly && run.IsKeeping)
            || (entry.State == State.Stale && rechecks++ < MaxRechecks))
        {
            return false;
        }

        Reach(run.Room - entry.Height, entry.IsProvisional ? entry.Order : int.MaxValue);
        if (entry.Recording is not null)
        {
            run.Replay(entry.Recording);
        }

        return true;
    }

    /// <summary>A failed verdict stays, so that an object fails anew only once and the work stays polynomial.</summary>
    private void Withdraw(int first, bool hasFailed)
    {
        for (var i = first; i < provisional.Count; i++)
        {
            ref var entry = ref EntryAt(provisional[i]);
            var isInDoubt = entry.State == State.Unknown || (hasFailed && !entry.HasFailed);
            entry.State = isInDoubt ? State.Unknown : State.Stale;
        }
    }

    private void Confirm(int first)
    {
        for (var i = first; i < provisional.Count; i++)
        {
            EntryAt(provisional[i]).IsProvisional = false;
        }

        CollectionsMarshal.SetCount(provisional, first);
    }

    private struct Entry
    {
        public Recording? Recording;

        /// <summary>How many checks had begun when this one did.</summary>
        public int Order;

        /// <summary>The levels of nesting that were left for it, and those that lie below it.</summary>
        public int Room, Height;
        public State State;
        public bool IsLeanedOn, IsProvisional;

        /// <summary>Whether the log kept no entries at the time, so that the recording has no reasons.</summary>
        public bool IsTallyOnly;

        public readonly bool HasFailed => Recording?.Tally.Errors > 0;
    }

    /// <summary>An object that is being checked.</summary>
    private struct Frame
    {
        public int Entry, LeastRoom, FirstProvisional;

        /// <summary>The order of the earliest unfinished object that its verdict leans on; else its own.</summary>
        public int Earliest;
    }
}
