using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>The ways in which a conversion fails.</summary>
internal static class Failures
{
    public static Failure OutOfRange { get; } = Failure.Unfinished("out_of_range");

    public static Failure Precision { get; } = Failure.Unfinished("out_of_range", "out_of_range.precision");

    public static Failure Bounds(object min, object max) => Failure.Unfinished("out_of_range", "out_of_range.bounds", ("min", min), ("max", max));

    public static Failure Invalid(string textKey, params ReadOnlySpan<(string Name, object? Value)> arguments) =>
        Failure.Unfinished("invalid_format", textKey, arguments);

    public static Failure Ambiguous(string textKey, string first, string second) =>
        Failure.Unfinished("ambiguous", textKey, ("first", first), ("second", second)) with { RevealsValue = true };
}
