using Attestor.Fluent.Benchmarks.Orders;

namespace Attestor.Fluent.Benchmarks.Cases;

/// <summary>Three failures, each with its text.</summary>
public class ThreeFailures : OrderCase
{
    private readonly Order order = Order.Sample(isValid: false);

    [GlobalSetup]
    public void Prepare() => Agree(3, Attestor(), Validot(), FluentValidation(), DataAnnotations());

    [Benchmark(Baseline = true)]
    public int Attestor() => Schema.Validate(order).Messages.Length;

    [Benchmark]
    public int Validot() => Specification.Validate(order).MessageMap.Count;

    [Benchmark]
    public int FluentValidation() => Fluent.Validate(order).Errors.Count;

    [Benchmark]
    public int DataAnnotations() => Peers.ByAnnotations(order).Count;
}
