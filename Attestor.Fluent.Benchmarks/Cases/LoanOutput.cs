using System.Text.Json;
using Attestor.Fluent.Benchmarks.Everyday;

namespace Attestor.Fluent.Benchmarks.Cases;

/// <summary>From a loan to JSON text, against source-generated System.Text.Json.</summary>
public class LoanOutput
{
    private readonly EntitySchema<Loan> schema = Loan.Schema();
    private readonly Loan loan = Loan.Sample();

    [GlobalSetup]
    public void Prepare() => OrderCase.Agree(true, Attestor() == Serializer());

    [Benchmark(Baseline = true)]
    public string Serializer() => JsonSerializer.Serialize(loan, LoanContext.Default.Loan);

    [Benchmark]
    public string Attestor() => schema.ToJson(loan);
}
