using Attestor.Fluent.Benchmarks.Orders;

namespace Attestor.Fluent.Benchmarks.Cases;

/// <summary>Building the order's rules and the first call, in a process that has done neither.</summary>
public class ColdStart
{
    private readonly Order order = Order.Sample();

    [Benchmark(Baseline = true)]
    public bool Attestor() => OrderSchema.Build().Validate(order).IsValid;

    [Benchmark]
    public bool Validot() => Peers.ValidotValidator().IsValid(order);

    [Benchmark]
    public bool FluentValidation() => new OrderValidator().Validate(order).IsValid;
}

/// <summary>Building the order's rules 200 times in a warm process, each with its first call.</summary>
public class Build200
{
    private readonly Order order = Order.Sample();

    [Benchmark(Baseline = true)]
    public int Attestor() => Enumerable.Range(0, 200).Count(_ => OrderSchema.Build().Validate(order).IsValid);

    [Benchmark]
    public int Validot() => Enumerable.Range(0, 200).Count(_ => Peers.ValidotValidator().IsValid(order));

    [Benchmark]
    public int FluentValidation() => Enumerable.Range(0, 200).Count(_ => new OrderValidator().Validate(order).IsValid);
}
