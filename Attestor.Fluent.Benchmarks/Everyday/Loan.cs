using System.Text.Json.Serialization;

namespace Attestor.Fluent.Benchmarks.Everyday;

public enum Work
{
    Employed,
    SelfEmployed,
    Retired,
}

/// <summary>A record with an enum, dates, a nullable text and a dictionary, under conditions and a choice.</summary>
public sealed record Loan(
    string Name,
    int Age,
    Work Work,
    string? Employer,
    decimal Income,
    bool HasGuarantor,
    decimal Amount,
    DateOnly Start,
    DateOnly End,
    Dictionary<string, decimal> Costs)
{
    public static Loan Sample() => new(
        "Ann Lee",
        41,
        Work.Employed,
        "Alder Mill",
        54_000,
        false,
        12_500,
        new(2027, 1, 1),
        new(2029, 1, 1),
        new() { ["rent"] = 850, ["food"] = 320 });

    public static EntitySchema<Loan> Schema() => EntitySchema<Loan>
        .Attribute(x => x.Name).NotBlank().MaxLength(80)
        .Attribute(x => x.Age).AtLeast(18).AtMost(67).When(loan => loan.Amount > 50_000)
        .Attribute(x => x.Work).DefinedEnum()
        .Attribute(x => x.Employer).NotBlank().When(loan => loan.Work == Work.Employed)
        .Attribute(x => x.Income).AtLeast(0)
        .Attribute(x => x.HasGuarantor)
        .Attribute(x => x.Amount).GreaterThan(0).Guard().Validate(amount => amount < 1_000_000, "huge")
        .Attribute(x => x.Start)
        .Attribute(x => x.End).GreaterThan(x => x.Start)
        .Attribute(x => x.Costs).Each(Policy.For<decimal>().AtLeast(0))
        .Ensure(Policy.Of<Loan>(loan => loan.Income >= loan.Amount * 3, "low_income")
            | Policy.Of<Loan>(loan => loan.HasGuarantor, "no_guarantor")
            | Policy.For<decimal>().AtMost(20_000).For((Loan loan) => loan.Amount, "amount"))
        .Build();

    public KeyValuePair<string, string?>[] ToForm() =>
    [
        new("name", Name),
        new("age", $"{Age}"),
        new("work", $"{Work}"),
        new("employer", Employer ?? ""),
        new("income", $"{Income}"),
        new("hasGuarantor", $"{HasGuarantor}"),
        new("amount", $"{Amount}"),
        new("start", $"{Start:O}"),
        new("end", $"{End:O}"),
        .. Costs.Select(cost => new KeyValuePair<string, string?>($"costs[{cost.Key}]", $"{cost.Value}")),
    ];
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, UseStringEnumConverter = true)]
[JsonSerializable(typeof(Loan))]
public sealed partial class LoanContext : JsonSerializerContext;
