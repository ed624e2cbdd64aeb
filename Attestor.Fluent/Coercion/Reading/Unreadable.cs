using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>The failures of input that are not about the spelling of one value.</summary>
internal static class Unreadable
{
    public static readonly Failure Required = Failure.Unfinished("required");
    public static readonly Failure NotAnObject = Failure.Unfinished("invalid_format", "invalid_format.object");
    public static readonly Failure NotAList = Failure.Unfinished("invalid_format", "invalid_format.list");
    public static readonly Failure NotUnicode = Failure.Unfinished("invalid_format", "invalid_format.unicode");
    public static readonly Failure InvalidFormat = Failure.Unfinished("invalid_format");
    public static readonly Failure OutOfRange = Failure.Unfinished("out_of_range");
    public static readonly Failure TooLarge = Failure.Unfinished("too_large");
    public static readonly Failure OneOrSeveral = Failure.Unfinished("ambiguous", "ambiguous.list");
    public static readonly Failure UnknownKey = Failure.Unfinished("unknown_key");
    public static readonly Failure DuplicateKey = Failure.Unfinished("duplicate_key");

    /// <summary>Whether an exception from a writer, setter or constructor is its way to refuse a value. Any other is a bug.</summary>
    public static bool IsRefusal(Exception error) =>
        error is FormatException or OverflowException or InvalidCastException or ArgumentException or InvalidException;

    /// <summary>
    /// The same for a collection. A sorted one wraps what it gets from items that cannot be compared.
    /// </summary>
    public static bool IsRefusalOfItems(Exception error) =>
        IsRefusal(error) || error is InvalidOperationException { InnerException: ArgumentException };

    /// <summary>
    /// Whether a getter may have thrown this for lack of another value, which could not be read.
    /// </summary>
    public static bool IsLack(Exception error) =>
        error is NullReferenceException or InvalidOperationException or ArithmeticException or ArgumentException
            or IndexOutOfRangeException or KeyNotFoundException;

    /// <summary>The exception's text is left out: it is not localized, and often repeats the value.</summary>
    public static Failure Of(Exception refusal) => refusal is OverflowException or ArgumentOutOfRangeException ? OutOfRange : InvalidFormat;

    /// <summary>The errors in the verdict of a writer or a conversion.</summary>
    public static ImmutableArray<Failure> Of(Verdict refusal) =>
    [
        .. refusal.Failures.ToArray()
            .Where(failure => failure.Kind != FailureKind.Warning)
            .Select(failure => failure with { Key = failure.Key ?? InvalidFormat.Key, Kind = FailureKind.Unfinished }),
    ];

    /// <summary>A violation from a writer or a constructor that has validated its input itself.</summary>
    public static Failure Of(Violation violation) => Failure.Unfinished(violation.Key) with { Origin = violation };
}
