namespace Attestor.Fluent.Descriptors;

internal sealed class CompositeDescriptor<T>(PolicyKind kind, ImmutableArray<PolicyDescriptor> branches) : PolicyDescriptor(kind, typeof(T))
{
    public override ImmutableArray<PolicyDescriptor> Children => branches;

    internal override TResult Accept<TResult>(IPolicyVisitor<TResult> visitor) => visitor.Visit(this);
}

/// <summary>A policy around one other.</summary>
internal abstract class WrapperDescriptor(PolicyKind kind, Type valueType, PolicyDescriptor inner, string? name = null)
    : PolicyDescriptor(kind, valueType, name)
{
    /// <summary>The wrapped policy, with its cast if it needs one.</summary>
    public readonly PolicyDescriptor Inner = inner;

    public override ImmutableArray<PolicyDescriptor> Children => [Inner.Bare];
}

/// <summary>A named policy, or one pinned to a context.</summary>
internal sealed class ScopeDescriptor<T>(PolicyKind kind, string name, PolicyDescriptor inner) : WrapperDescriptor(kind, typeof(T), inner, name)
{
    internal override TResult Accept<TResult>(IPolicyVisitor<TResult> visitor) => visitor.Visit(this);
}

/// <summary>A policy of a subtype, which applies to some values; or, unseen from outside, one of a type that every value converts to.</summary>
internal sealed class CastDescriptor<T, TInner>(PolicyDescriptor inner, bool isSubtype) : WrapperDescriptor(PolicyKind.Subtype, typeof(T), inner)
{
    public readonly bool IsSubtype = isSubtype;

    internal override PolicyDescriptor Bare => IsSubtype ? this : Inner.Bare;

    internal override object Identity => (Kind, Inner.Identity);

    internal override TResult Accept<TResult>(IPolicyVisitor<TResult> visitor) => visitor.Visit(this);
}

internal sealed class ProjectionDescriptor<T, TInner>(Func<T, TInner> project, PolicyDescriptor inner, string? path)
    : WrapperDescriptor(PolicyKind.Projection, typeof(T), inner, path)
{
    public Func<T, TInner> Project => project;

    /// <summary>The function as an expression, if it was given as one.</summary>
    public PlainOperand<T, TInner>? Operand { get; init; }

    internal override ImmutableArray<Operand> Operands => Operand is null ? default : [Operand];

    internal override TResult Accept<TResult>(IPolicyVisitor<TResult> visitor) => visitor.Visit(this);
}

/// <summary>A policy on each item of a collection, or on each key of a dictionary.</summary>
internal sealed class EachDescriptor<T, TItem>(PolicyDescriptor inner, PolicyKind kind = PolicyKind.Each)
    : WrapperDescriptor(kind, typeof(T), inner)
{
    internal override object Identity => (Kind, Inner.Bare.Identity);

    internal override TResult Accept<TResult>(IPolicyVisitor<TResult> visitor) => visitor.Visit(this);
}
