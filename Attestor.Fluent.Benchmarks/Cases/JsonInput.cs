using System.Text.Json;
using Attestor.Fluent.Benchmarks.Orders;

namespace Attestor.Fluent.Benchmarks.Cases;

/// <summary>From UTF-8 to a validated entity. The peers deserialize with source-generated System.Text.Json.</summary>
public class JsonInput : OrderCase
{
    private byte[] json = [];

    [Params(5, 1_000, 10_000)]
    public int Lines { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        json = JsonSerializer.SerializeToUtf8Bytes(Order.Sample(lines: Lines), OrderContext.Default.Order);
        Agree(true, Attestor(), Validot(), FluentValidation(), DeserializeOnly().Lines.SequenceEqual(Schema.ParseJson(json).Value.Lines));
    }

    [Benchmark(Baseline = true)]
    public Order DeserializeOnly() => JsonSerializer.Deserialize(json, OrderContext.Default.Order)!;

    [Benchmark]
    public bool Attestor() => Schema.ParseJson(json).IsValid;

    [Benchmark]
    public bool Validot() => Specification.IsValid(DeserializeOnly());

    [Benchmark]
    public bool FluentValidation() => Fluent.Validate(DeserializeOnly()).IsValid;
}
