using System.Linq.Expressions;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Runs every branch.</summary>
internal sealed class AndNode<T> : Node<T>
{
    private readonly Node<T>[] branches;

    public AndNode(Node<T>[] branches)
    {
        this.branches = branches;
        IsAsync = branches.Any(branch => branch.IsAsync);
        RequiresValue = branches.Any(branch => branch.RequiresValue);
        Search = NullSearch<T>.Join([.. branches.Select(branch => branch.Search).OfType<NullSearch>()]);
        Size = Emitter.SizeOf(branches.Select(branch => branch.Size));
    }

    public override int Size { get; }

    public override bool IsBoolean => branches.All(branch => branch.IsBoolean);

    public override void Check(T value, Run run)
    {
        for (var i = 0; i < branches.Length && !run.IsHalted; i++)
        {
            branches[i].Check(value, run);
        }
    }

    /// <summary>Too many branches for one method are split in halves.</summary>
    public override Expression Emit(ParameterExpression value, Emitter emit)
    {
        var half = branches.Length / 2;
        var parts = emit.Fits(Size) || half < 2
            ? branches
            : [new AndNode<T>(branches[..half]), new AndNode<T>(branches[half..])];
        return Code.Block(parts.Select(branch => emit.Check(branch, value)));
    }

    public override ValueTask<bool> Accept(PartialWalker walker) => walker.All(branches);

    protected override async ValueTask AwaitRules(T value, Run run)
    {
        for (var i = 0; i < branches.Length && !run.IsHalted; i++)
        {
            await branches[i].CheckAsync(value, run).ConfigureAwait(false);
        }
    }
}
