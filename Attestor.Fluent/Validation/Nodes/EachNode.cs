using System.Collections;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Fusion;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Runs a policy on each item of a collection, or each value of a dictionary.</summary>
/// <param name="inner">The policy.</param>
/// <param name="whenNull">What it says about a null item.</param>
/// <param name="rule">The rule, if its key gathers the failures of each item.</param>
/// <param name="isDictionary">Whether paths hold keys in place of indexes.</param>
/// <param name="implied">For the node that a declared type implies, which only looks for null items: their type.</param>
internal sealed partial class EachNode<T, TItem>(
    Node<TItem> inner, NullCheck? whenNull, RuleDescriptor? rule, bool isDictionary, TypeShape? implied = null)
    : Node<T>(inner.Dissects || implied is { ForbidsNull: true })
{
    // Once there are doubts, screening a long collection to its end would undo a limit on violations.
    private const int ItemsScreenedInDoubt = 64;

    private readonly NullTest<TItem> nulls = new();
    private readonly bool forbidsNull = implied is { ForbidsNull: true };

    /// <summary>Set when the plan is fused: tells the items that have nothing to report, so that only the others are interpreted.</summary>
    private FusedItem<TItem>? fused;

    public override Node? SeekingNull(TypeShape item) =>
        item.Type == typeof(TItem) && !item.ForbidsNullItems ? new EachNode<T, TItem>(new EmptyNode<TItem>(), null, null, isDictionary, item) : null;

    public override Doubts Screen(T value, int room)
    {
        using var items = Items<TItem>.Of(value, isDictionary);
        var doubts = Doubts.None;
        for (var i = 0; i < items.Span.Length; i++)
        {
            if (i >= ItemsScreenedInDoubt && doubts != Doubts.None)
            {
                return base.Screen(value, room);
            }

            var item = items.Span[i];
            if (nulls.IsNull(item))
            {
                doubts |= forbidsNull ? Doubts.Gaps : whenNull is null ? Doubts.None : Doubts.Rules;
            }
            else if (implied is null || inner.Dissects)
            {
                doubts |= inner.Screen(item, room);
            }
        }

        return doubts;
    }

    public override void Check(T value, Run run)
    {
        if (implied is not null)
        {
            return;
        }

        using var items = Items<TItem>.Of(value, isDictionary);
        var passes = fused is { } hot && hot.Depth <= run.Room ? hot.Passes : null;
        string[]? keys = null;
        for (var i = 0; i < items.Span.Length && !run.IsHalted; i++)
        {
            if (passes is not null && passes(items.Span[i]))
            {
                continue;
            }

            var (item, mark) = (items.Span[i], run.Mark);
            if (IsPresent(item, run))
            {
                inner.Check(item, run);
            }

            if (run.Count > mark.Count)
            {
                Locate(new(null, null, Key: (keys ??= KeysOf(value))?[i]), i, item, mark, run);
            }
        }
    }

    public override async ValueTask CheckAsync(T value, Run run)
    {
        var (items, keys) = implied is not null ? ([], null) : (Snapshot(value), KeysOf(value));
        for (var i = 0; i < items.Length && !run.IsHalted; i++)
        {
            var mark = run.Mark;
            if (IsPresent(items[i], run))
            {
                await inner.CheckAsync(items[i], run).ConfigureAwait(false);
            }

            Locate(new(null, null, Key: keys?[i]), i, items[i], mark, run);
        }
    }

    private bool IsPresent(TItem item, Run run)
    {
        if (!nulls.IsNull(item))
        {
            return true;
        }

        whenNull?.Check(run);
        return false;
    }

    private void Locate<TValue>(in Part part, int index, TValue item, in Mark mark, Run run)
    {
        if (rule is not null)
        {
            Modifying.Gather(rule, rule.Policy.Children[0], mark, item, run);
        }

        part.Locate(mark.Count, index, run);
    }

    private TItem[] Snapshot(T value)
    {
        using var items = Items<TItem>.Of(value, isDictionary);
        return items.Span.ToArray();
    }

    private string[]? KeysOf(T value) => isDictionary ? [.. Collections.Entries((IEnumerable)value!).Select(entry => Collections.Text(entry.Key))] : null;
}
