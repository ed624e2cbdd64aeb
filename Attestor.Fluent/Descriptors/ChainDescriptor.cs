namespace Attestor.Fluent.Descriptors;

internal sealed class ChainDescriptor<T>(ImmutableArray<RuleDescriptor> rules) : PolicyDescriptor(PolicyKind.Chain, typeof(T))
{
    public override ImmutableArray<RuleDescriptor> Rules => rules;

    internal override TResult Accept<TResult>(IPolicyVisitor<TResult> visitor) => visitor.Visit(this);
}
