namespace Attestor.Fluent.Benchmarks.Cases;

/// <summary>A tree of And, Or and Not with 64 leaves, all of which a passing value has to visit. No peer composes rules so.</summary>
public class PolicyTree
{
    private readonly Policy<int> ofRules = Tree(6, Policy.For<int>().AtLeast(1)), ofLambdas = Tree(6, Policy.Of<int>(number => number >= 1));

    [GlobalSetup]
    public void Prepare() => OrderCase.Agree(true, BuiltInRules(), Lambdas());

    [Benchmark]
    public bool BuiltInRules() => ofRules.Validate(7).IsValid;

    [Benchmark]
    public bool Lambdas() => ofLambdas.Validate(7).IsValid;

    private static Policy<int> Tree(int depth, Policy<int> leaf) =>
        depth == 0 ? leaf : depth % 2 == 1 ? !Tree(depth - 1, leaf) | Tree(depth - 1, leaf) : Tree(depth - 1, leaf) & Tree(depth - 1, leaf);
}
