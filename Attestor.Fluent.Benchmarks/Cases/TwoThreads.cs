using Attestor.Fluent.Benchmarks.Orders;

namespace Attestor.Fluent.Benchmarks.Cases;

/// <summary>The time for each valid order when one or two threads share a schema. Without contention, two take half of it.</summary>
public class TwoThreads : OrderCase
{
    private const int Calls = 20_000;

    private readonly Order order = Order.Sample();

    [Params(1, 2)]
    public int Threads { get; set; }

    [Benchmark(OperationsPerInvoke = Calls)]
    public void Attestor() => Share(() => Schema.Validate(order).IsValid);

    [Benchmark(OperationsPerInvoke = Calls)]
    public void FluentValidation() => Share(() => Fluent.Validate(order).IsValid);

    private void Share(Func<bool> isValid) => Parallel.For(0, Threads, _ =>
    {
        var all = true;
        for (var left = Calls / Threads; left > 0; left--)
        {
            all &= isValid();
        }

        Agree(true, all);
    });
}
