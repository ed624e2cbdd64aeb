using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

// Finds the items that are missing or have missing parts, and runs the policy on what is sound.
internal sealed partial class EachNode<T, TItem>
{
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
            if ((nulls.IsNull(item) ? forbidsNull ? Flaw.Missing : null : inner.Dissect(item, run)) is { } flaw)
            {
                parts ??= PartsOf(items.Span, KeysOf(value));
                parts[i] = parts[i] with { Flaw = flaw };
            }
        }

        return parts is null ? null : new() { Parts = parts, IsCollection = true };
    }

    public override async ValueTask<bool> SalvageAsync(Flaw flaw, bool reporting, Run run)
    {
        if (implied is not null || !flaw.IsCollection)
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
}
