using System.Collections;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Runs a policy on each item of a collection, or each value of a dictionary.</summary>
/// <param name="inner">The policy.</param>
/// <param name="whenNull">What it says about a null item.</param>
/// <param name="rule">The rule, if its key gathers the failures of each item.</param>
/// <param name="isDictionary">Whether paths hold keys in place of indexes.</param>
internal sealed partial class EachNode<T, TItem>(Node<TItem> inner, NullCheck? whenNull, RuleDescriptor? rule, bool isDictionary) : Node<T>
{
    private readonly NullTest<TItem> nulls = new();

    /// <summary>Whether a null item is missing. The node that a member's declared type implies has that as its only job.</summary>
    public bool ForbidsNull { get; init; }

    public bool IsImplied { get; init; }

    public override bool Dissects => ForbidsNull || inner.Dissects;

    public override void Check(T value, Run run)
    {
        if (IsImplied)
        {
            return;
        }

        using var items = Items<TItem>.Of(value, isDictionary);
        string[]? keys = null;
        for (var i = 0; i < items.Span.Length && !run.IsHalted; i++)
        {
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
        var (items, keys) = IsImplied ? ([], null) : (Snapshot(value), KeysOf(value));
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

    public override Flaw? Dissect(T value, Run run)
    {
        if (!Dissects)
        {
            return null;
        }

        using var items = Items<TItem>.Of(value, isDictionary);
        List<Part>? parts = null;
        for (var i = 0; i < items.Span.Length; i++)
        {
            var item = items.Span[i];
            if ((nulls.IsNull(item) ? ForbidsNull ? Flaw.Missing : null : inner.Dissect(item, run)) is { } flaw)
            {
                parts ??= PartsOf(items.Span, KeysOf(value));
                parts[i] = parts[i] with { Flaw = flaw };
            }
        }

        return parts is null ? null : new() { Parts = parts, IsCollection = true };
    }

    public override async ValueTask<bool> SalvageAsync(Flaw flaw, bool reporting, Run run)
    {
        if (IsImplied || !flaw.IsCollection)
        {
            return false;
        }

        for (var i = 0; i < flaw.Parts!.Count && !run.IsHalted; i++)
        {
            var (part, mark) = (flaw.Parts[i], run.Mark);
            if (part.Flaw is null)
            {
                if (IsPresent((TItem)part.Value!, run))
                {
                    await inner.ExamineAsync((TItem)part.Value!, run).ConfigureAwait(false);
                }
            }
            else if (part.Flaw.Parts is null)
            {
                // A missing item is the collection's fault, not the policy's, so no key gathers it.
                if (reporting)
                {
                    part.Flaw.Report(run);
                    part.Locate(mark.Count, i, run);
                }

                continue;
            }
            else if (!await inner.SalvageAsync(part.Flaw, reporting, run).ConfigureAwait(false) && reporting)
            {
                part.Flaw.Report(run);
            }

            Locate(part, i, part.Value, mark, run);
        }

        return reporting;
    }

    private static List<Part> PartsOf(ReadOnlySpan<TItem> items, string[]? keys)
    {
        List<Part> parts = new(items.Length);
        foreach (var item in items)
        {
            parts.Add(new(item, null, Key: keys?[parts.Count]));
        }

        return parts;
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
