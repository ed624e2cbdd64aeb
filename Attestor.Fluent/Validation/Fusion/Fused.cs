using System.Linq.Expressions;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Fusion;

internal delegate bool FusedTest<in T>(T value, AttestOptions options, ref Answers answers);

/// <summary>A plan split in two.</summary>
/// <param name="Passes">Whether all the compiled checks pass.</param>
/// <param name="Rest">The other checks. When the compiled ones pass, these alone give the plan's report, so no lambda ever runs twice.</param>
/// <param name="Whole">The whole plan, for a value on which they do not.</param>
/// <param name="Depth">The nesting that <paramref name="Passes"/> goes into without counting.</param>
internal sealed record Fused<T>(FusedTest<T> Passes, Node<T>? Rest, Node<T> Whole, int Depth)
{
    /// <summary>What is left to interpret; null if the value is valid.</summary>
    public Node<T>? Remaining(T value, AttestOptions options, ref Answers answers) =>
        options.MaxDepth >= Depth && Passes(value, options, ref answers) ? Rest : Whole;
}

/// <summary>The pure checks of one item of a collection. They are compiled when a collection first has to be explained.</summary>
internal sealed record FusedItem<TItem>(Expression<Func<TItem, bool>> Test, int Depth)
{
    public Func<TItem, bool> Passes => field ??= Test.Compile();
}
