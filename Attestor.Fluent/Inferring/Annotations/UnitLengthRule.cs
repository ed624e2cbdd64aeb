using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent.Inferring.Annotations;

/// <summary>A length in UTF-16 units, as DataAnnotations and the columns made from them count it.</summary>
internal sealed class UnitLengthRule : Rule<string>
{
    private readonly int min;
    private readonly int max;
    private readonly Verdict failed;

    public UnitLengthRule(int? min, int? max)
        : base(min is null ? "max_length" : max is null ? "min_length" : "length", Sizes.Arguments(min, max))
    {
        this.min = min ?? 0;
        this.max = max ?? int.MaxValue;
        failed = min == max ? new(new Failure(Key) { Arguments = Given, TextKey = "length.exact" }) : Failed;
    }

    internal override bool IsPure => true;

    internal override StaticTest StaticTest => new(Fits, min, max);

    public override bool Test(string value) => Fits(value, min, max);

    public override Verdict Check(string value, AttestOptions options) => Test(value) ? Verdict.Valid : failed;

    public override JsonObject ToJsonSchema() => Keywords.Size("Length", min, max);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Fits(string value, int min, int max) => value.Length >= min && value.Length <= max;
}
