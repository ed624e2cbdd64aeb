using Attestor.Fluent.Benchmarks.Everyday;
using FluentValidation;

namespace Attestor.Fluent.Benchmarks.Cases;

public class ValidAccount
{
    private readonly Account account = new();
    private readonly EntitySchema<Account> schema = Account.Schema();
    private readonly InlineValidator<Account> fluent = Account.Validator();

    [GlobalSetup]
    public void Prepare() => OrderCase.Agree(true, ByHand(), Attestor(), FluentValidation());

    [Benchmark(Baseline = true)]
    public bool ByHand() => account.IsValidByHand();

    [Benchmark]
    public bool Attestor() => schema.Validate(account, Account.Context).IsValid;

    [Benchmark]
    public bool FluentValidation() => fluent.Validate(account).IsValid;
}
