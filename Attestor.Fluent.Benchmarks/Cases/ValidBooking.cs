using Attestor.Fluent.Benchmarks.Everyday;
using FluentValidation;

namespace Attestor.Fluent.Benchmarks.Cases;

public class ValidBooking
{
    private readonly Booking booking = Booking.Sample();
    private readonly EntitySchema<Booking> schema = Booking.Chain().Build();
    private readonly InlineValidator<Booking> fluent = Booking.Validator(), waitingFluent = Booking.Validator();

    private readonly EntitySchema<Booking> waiting =
        Booking.Chain().Attribute(x => x.Guest).ValidateAsync(IsWelcome, "barred").Build();

    [GlobalSetup]
    public async Task Prepare()
    {
        waitingFluent.RuleFor(x => x.Guest).MustAsync(IsWelcome);
        OrderCase.Agree(
            true, ByHand(), Attestor(), FluentValidation(), await AttestorAsync(), await FluentValidationAsync());
        OrderCase.Agree(true, BuildAttestor(), BuildFluentValidation());
    }

    [Benchmark(Baseline = true)]
    public bool ByHand() => booking.IsValidByHand();

    [Benchmark]
    public bool Attestor() => schema.Validate(booking).IsValid;

    [Benchmark]
    public bool FluentValidation() => fluent.Validate(booking).IsValid;

    /// <summary>With one more rule, which is asynchronous and completes at once.</summary>
    [Benchmark]
    public async ValueTask<bool> AttestorAsync() => (await waiting.ValidateAsync(booking)).IsValid;

    [Benchmark]
    public async ValueTask<bool> FluentValidationAsync() => (await waitingFluent.ValidateAsync(booking)).IsValid;

    /// <summary>Building the rules and calling them once.</summary>
    [Benchmark]
    public bool BuildAttestor() => Booking.Chain().Build().Validate(booking).IsValid;

    [Benchmark]
    public bool BuildFluentValidation() => Booking.Validator().Validate(booking).IsValid;

    private static Task<bool> IsWelcome(string guest, CancellationToken cancellation) =>
        Task.FromResult(guest.Length > 0);
}
