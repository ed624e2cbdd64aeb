using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;
using Attestor.Fluent.Validation.Steps;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>
/// Goes through a plan with a partial value, from input or from a search, and runs each rule whose needs are sound.
/// A node only says what it is made of, by calling one method here. Each returns whether it has logged the flaw's
/// failures.
/// </summary>
/// <param name="Flaw">A flaw that has parts.</param>
/// <param name="Reports">
/// Whether its failures are still to be logged. The first node that goes into the parts does that, so that they fall
/// into place among its rules.
/// </param>
/// <param name="Run">The call.</param>
internal readonly record struct PartialWalker(Flaw Flaw, bool Reports, Run Run)
{
    /// <inheritdoc cref="WalkAsync(Node, Flaw, Run)"/>
    public static void Walk(Node node, Flaw flaw, Run run) => Node.Complete(WalkNode(node, flaw, run));

    /// <inheritdoc cref="WalkAsync(Step, Flaw, Run)"/>
    public static bool Walk(Step step, Flaw flaw, Run run) => Node.Complete(WalkAsync(step, flaw, run));

    /// <summary>Logs the failures of a flaw, and those of the rules that can still run.</summary>
    public static async ValueTask WalkAsync(Node node, Flaw flaw, Run run) =>
        await WalkNode(node, flaw, run).ConfigureAwait(false);

    /// <summary>The same for the value of one step; false if a guard has failed.</summary>
    public static async ValueTask<bool> WalkAsync(Step step, Flaw flaw, Run run)
    {
        var value = new PartialValue(null, flaw, isToReport: true);
        var passed = await value.RunAsync(step, null, run).ConfigureAwait(false);
        value.Report(run);
        Finish(flaw, run);
        return passed;
    }

    /// <summary>For a rule that needs the whole value.</summary>
    public ValueTask<bool> Skip()
    {
        Run.Skip();
        return new(false);
    }

    /// <summary>For a rule that may need no more than that the value is there, or its count.</summary>
    public ValueTask<bool> Rule(PolicyDescriptor leaf, Verdict failed)
    {
        int? count = Flaw.IsCollection ? Flaw.Parts!.Count : null;
        if (leaf.Rule!.TestPartial(count) is not { } passes
            || leaf.Rule.TestPartial(Flaw.LeastCount ?? count) != passes)
        {
            return Skip();
        }

        Run.Report<object?>(passes ? Verdict.Valid : failed, leaf, null);
        return new(false);
    }

    /// <summary>The members that some expressions read; null unless all of them are sound.</summary>
    public MemberValues? ValuesOf(ImmutableArray<Operand> operands) => operands.IsDefault || Flaw.IsCollection
        ? null
        : new PartialEntity(RuleSet.Empty, Flaw.Original, reports: false, Run).ValuesOf(operands);

    /// <summary>For a predicate, which can run if it is an expression that reads only sound members.</summary>
    public ValueTask<bool> Predicate(PredicateLeaf leaf)
    {
        if (ValuesOf(leaf.Operands) is not { } values)
        {
            return Skip();
        }

        Run.Report<object?>(leaf.Members!.CheckMembers(values, null), leaf, null);
        return new(false);
    }

    /// <summary>For a choice whose branches can all run.</summary>
    public async ValueTask<bool> Choose(Choice choice, Node[] branches)
    {
        var seen = Outcomes.None;
        Run.BeginChoice();
        for (var i = 0; i < branches.Length && choice.GoesOn(seen, Run); i++)
        {
            Run.BeginBranch();
            await branches[i].Accept(this with { Reports = false }).ConfigureAwait(false);
            seen |= Run.EndBranch();
        }

        choice.End<object?>(seen, null, Run);
        return false;
    }

    public async ValueTask<bool> All(Node[] nodes)
    {
        var reported = false;
        for (var i = 0; i < nodes.Length && !Run.IsHalted; i++)
        {
            reported |= await nodes[i].Accept(this with { Reports = Reports && !reported }).ConfigureAwait(false);
        }

        return reported;
    }

    public async ValueTask<bool> Within(LogScope scope, Node node)
    {
        var start = Run.Count;
        var reported = await node.Accept(this).ConfigureAwait(false);
        Run.Within(start, scope);
        return reported;
    }

    public ValueTask<bool> Subtype(Type type, Node node) =>
        Flaw.Type is null ? Skip() : type.IsAssignableFrom(Flaw.Type) ? node.Accept(this) : new(false);

    public async ValueTask<bool> Recursive(Recursion recursion, Node node)
    {
        if (recursion.TryEnter(Flaw.Identity, Run))
        {
            await Through(node).ConfigureAwait(false);
            recursion.Leave(Flaw.Identity, Run);
        }

        return Reports;
    }

    public ValueTask<bool> Entity(RuleSet rules) =>
        rules.Schema is not null && Flaw.IsCollection
            ? Skip()
            : new PartialEntity(rules, Flaw, Reports, Run).WalkAsync();

    /// <summary>
    /// One chosen item leaves the failures of the others, and so of the whole flaw, to be logged later.
    /// </summary>
    public ValueTask<bool> Items(ItemPolicy rules) =>
        Flaw.IsCollection ? (this with { Reports = Reports && rules.Only is null }).Each(Flaw.Parts!, rules) : Skip();

    /// <summary>The keys of a dictionary can be judged whatever is wrong with its values.</summary>
    public ValueTask<bool> Keys(ItemPolicy rules)
    {
        if (!Flaw.IsCollection || Flaw.Keys is not { } keys)
        {
            return Skip();
        }

        var parts =
            Flaw.Parts!.Zip(keys, (entry, key) => new Part(entry.Scope, key, key is null ? Flaw.Unknown : null));
        return (this with { Reports = false }).Each(parts, rules);
    }

    private static async ValueTask<bool> WalkNode(Node node, Flaw flaw, Run run)
    {
        if (flaw.Parts is null)
        {
            flaw.Report(run);
        }
        else
        {
            await new PartialWalker(flaw, Reports: true, run).Through(node).ConfigureAwait(false);
        }

        Finish(flaw, run);
        return true;
    }

    private static void Finish(Flaw flaw, Run run)
    {
        // A search that ran out of stack may have had rules skipped with no missing value to show for it.
        if (flaw is FoundFlaw && run.Memo.Searches.IsExhausted && run.Tally.Unfinished == 0)
        {
            run.FailTooDeep();
        }

        run.Found(flaw);
    }

    /// <summary>Walks a node, and then logs the flaw's failures if that has not.</summary>
    private async ValueTask Through(Node node)
    {
        if (!await node.Accept(this).ConfigureAwait(false) && Reports)
        {
            Flaw.Report(Run);
        }
    }

    private async ValueTask<bool> Each(IEnumerable<Part> items, ItemPolicy rules)
    {
        foreach (var item in items)
        {
            if (Run.IsHalted)
            {
                break;
            }

            if (rules.Only is null || item.Scope.IsAt(rules.Only))
            {
                var start = Run.Count;
                await Item(item, rules).ConfigureAwait(false);
                Run.Within(start, item.Scope);
            }
        }

        return Reports;
    }

    private async ValueTask Item(Part item, ItemPolicy rules)
    {
        // A missing item is the collection's fault, not the policy's, so no key gathers it.
        if (item.Flaw is { Parts: null })
        {
            Run.Skip();
            (Reports ? item.Flaw : null)?.Report(Run);
            return;
        }

        if (rules.Gathering is not null)
        {
            Gathering.Begin(Run);
        }

        if (item.Flaw is not null)
        {
            await (this with { Flaw = item.Flaw }).Through(rules.Node).ConfigureAwait(false);
        }
        else if (Nulls.IsNull(item.Value) && !rules.TakesNull)
        {
            rules.WhenNull?.Check(Run);
        }
        else if (!Nulls.IsNull(item.Value) && rules.Node.Search?.InspectBoxed(item.Value, Run) is { } found)
        {
            await WalkNode(rules.Node, found, Run).ConfigureAwait(false);
        }
        else
        {
            await rules.Node.CheckBoxedAsync(item.Value, Run).ConfigureAwait(false);
        }

        rules.Gathering?.End(item.Value, Run);
    }
}
