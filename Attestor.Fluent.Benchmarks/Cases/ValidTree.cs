using Attestor.Fluent.Benchmarks.Everyday;
using FluentValidation;

namespace Attestor.Fluent.Benchmarks.Cases;

public class ValidTree
{
    private readonly Category tree = Category.Sample();
    private readonly EntitySchema<Category> plain = Category.Schema(withLambda: false);
    private readonly EntitySchema<Category> withLambda = Category.Schema(withLambda: true);
    private readonly InlineValidator<Category> fluent = Category.Validator();

    [GlobalSetup]
    public void Prepare() => OrderCase.Agree(true, ByHand(), Attestor(), AttestorWithLambda(), FluentValidation());

    [Benchmark(Baseline = true)]
    public bool ByHand() => tree.IsValidByHand();

    [Benchmark]
    public bool Attestor() => plain.Validate(tree).IsValid;

    [Benchmark]
    public bool AttestorWithLambda() => withLambda.Validate(tree).IsValid;

    [Benchmark]
    public bool FluentValidation() => fluent.Validate(tree).IsValid;
}
