using Attestor.Fluent.Benchmarks.Orders;

namespace Attestor.Fluent.Benchmarks.Cases;

public class ValidOrder : OrderCase
{
    private Order order = null!;

    [Params(5, 1_000, 10_000)]
    public int Lines { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        order = Order.Sample(lines: Lines);
        Agree(true, ByHand(), Attestor(), Validot(), FluentValidation(), DataAnnotations());
    }

    [Benchmark(Baseline = true)]
    public bool ByHand() => Peers.ByHand(order);

    [Benchmark]
    public bool Attestor() => Schema.Validate(order).IsValid;

    /// <summary>Its quickest call, which gives no report.</summary>
    [Benchmark]
    public bool Validot() => Specification.IsValid(order);

    [Benchmark]
    public bool FluentValidation() => Fluent.Validate(order).IsValid;

    [Benchmark]
    public bool DataAnnotations() => Peers.ByAnnotations(order).Count == 0;
}
