using System.Text.Json;
using Attestor.Fluent.Benchmarks.Everyday;

namespace Attestor.Fluent.Benchmarks.Cases;

/// <summary>From JSON or a form to a validated loan, against source-generated deserializing of the JSON.</summary>
public class LoanInput
{
    private readonly EntitySchema<Loan> schema = Loan.Schema();
    private readonly byte[] json = JsonSerializer.SerializeToUtf8Bytes(Loan.Sample(), LoanContext.Default.Loan);
    private readonly KeyValuePair<string, string?>[] form = Loan.Sample().ToForm();

    [GlobalSetup]
    public void Prepare() => OrderCase.Agree(true, Json(), Form(), schema.IsValid(DeserializeOnly()));

    [Benchmark(Baseline = true)]
    public Loan DeserializeOnly() => JsonSerializer.Deserialize(json, LoanContext.Default.Loan)!;

    [Benchmark]
    public bool Json() => schema.ParseJson(json).IsValid;

    [Benchmark]
    public bool Form() => schema.ParseForm(form).IsValid;
}
