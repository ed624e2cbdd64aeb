using System.Linq.Expressions;
using FluentValidation;
using Validot;

namespace Attestor.Fluent.Benchmarks.Cases;

/// <summary>A valid entity with 25 texts and 25 numbers.</summary>
public class WideEntity
{
    private readonly Wide wide = (Wide)Activator.CreateInstance(typeof(Wide), [.. Enumerable.Repeat("text", 25), .. Enumerable.Repeat<object>(7, 25)])!;
    private readonly InlineValidator<Wide> fluent = [];
    private EntitySchema<Wide> schema = null!;
    private Validot.IValidator<Wide> specification = null!;

    [GlobalSetup]
    public void Prepare()
    {
        var chain = EntitySchema<Wide>.Define();
        Specification<Wide> members = start => start;
        foreach (var (text, number) in Enumerable.Range(0, 25).Select(i => (Member<string>($"T{i}"), Member<int>($"N{i}"))))
        {
            chain = chain.Attribute(text).NotBlank().MaxLength(20).Attribute(number).Between(1, 100);
            fluent.RuleFor(text).NotEmpty().MaximumLength(20);
            fluent.RuleFor(number).InclusiveBetween(1, 100);
            var earlier = members;
            members = start => ((Validot.Specification.IRuleIn<Wide>)earlier(start))
                .Member(text, value => value.NotWhiteSpace().MaxLength(20))
                .Member(number, value => value.BetweenOrEqualTo(1, 100));
        }

        (schema, specification) = (chain.Build(), Validator.Factory.Create(members));
        OrderCase.Agree(true, Attestor(), Validot(), FluentValidation());
        var broken = wide with { N24 = 0 };
        OrderCase.Agree(false, schema.IsValid(broken), specification.IsValid(broken), fluent.Validate(broken).IsValid);
    }

    [Benchmark(Baseline = true)]
    public bool Attestor() => schema.Validate(wide).IsValid;

    [Benchmark]
    public bool Validot() => specification.IsValid(wide);

    [Benchmark]
    public bool FluentValidation() => fluent.Validate(wide).IsValid;

    private static Expression<Func<Wide, TValue>> Member<TValue>(string name)
    {
        var entity = Expression.Parameter(typeof(Wide));
        return Expression.Lambda<Func<Wide, TValue>>(Expression.Property(entity, name), entity);
    }
}

public sealed record Wide(
    string T0, string T1, string T2, string T3, string T4, string T5, string T6, string T7, string T8,
    string T9, string T10, string T11, string T12, string T13, string T14, string T15, string T16, string T17,
    string T18, string T19, string T20, string T21, string T22, string T23, string T24,
    int N0, int N1, int N2, int N3, int N4, int N5, int N6, int N7, int N8,
    int N9, int N10, int N11, int N12, int N13, int N14, int N15, int N16, int N17,
    int N18, int N19, int N20, int N21, int N22, int N23, int N24);
