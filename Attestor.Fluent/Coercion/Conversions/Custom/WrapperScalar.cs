using System.Globalization;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Custom;

/// <summary>
/// A parsable value object around one primitive. Where it only hands text to the framework's parser or printer, which
/// guess and lose digits, the primitive's conversions take their place. A notation of its own is left alone.
/// </summary>
internal sealed class WrapperScalar(Type type, OwnParser parser, Wrapping wrapping) : ParsableScalar(type)
{
    private readonly string recordStart = type.Name.Split('`')[0] + " { ";

    public override Failure? FromText(string text, AttestOptions options, out object value) =>
        Read(options.Exact ? text : text.Trim(), options, out value);

    public override string ToText(object value)
    {
        var text = TextualScalar.Print(value);
        if (wrapping.Unwrap(value) is { } held
            && IsLossy(text, value, held)
            && (held as string ?? InvariantText.Of(held)) is { } plain
            && wrapping.Wrap(held) is { } again
            && held.Equals(wrapping.Unwrap(again)))
        {
            text = plain;
        }

        return InvariantText.WellFormed(text);
    }

    protected override Failure? Read(string text, AttestOptions options, out object value)
    {
        if (FromRecordText(text) is { } record)
        {
            return Accept(record, out value);
        }

        return IsSettled(text, options.Exact ? null : options.InputCulture, out value, out var failure)
            ? failure
            : Wrap(wrapping.Primitive.BoxedFromText(text, options, out var read), read, out value);
    }

    protected override Failure? FromBareToken(ref Utf8JsonReader json, AttestOptions options, out object value) =>
        options.Exact ? Refuse(out value)
        : IsSettled(InvariantText.OfToken(ref json), null, out value, out var failure) ? failure
        : Wrap(wrapping.Primitive.BoxedFromJson(ref json, options, out var read), read, out value);

    protected override Failure? FromTyped(object raw, AttestOptions options, out object value) =>
        Type.IsInstanceOfType(raw) ? Accept(raw, out value)
        : options.Exact || InvariantText.Of(raw) is not { } text ? Refuse(out value)
        : IsSettled(text, null, out value, out var failure) ? failure
        : Wrap(wrapping.Primitive.BoxedFromValue(raw, options, out var read), read, out value);

    private static object? Guess<T>(string text, CultureInfo culture)
        where T : IParsable<T> => T.TryParse(text, culture, out var value) ? value : null;

    /// <summary>Whether the type's own parser has the last word, and not the primitive's conversions.</summary>
    private bool IsSettled(string text, CultureInfo? culture, out object value, out Failure? failure)
    {
        culture ??= CultureInfo.InvariantCulture;
        if (parser.Parse(text, culture) is not { } own)
        {
            failure = Refuse(out value);
            return !wrapping.IsOpen;
        }

        failure = Accept(own, out value);

        // Stored text is what the value prints, and must read back even where it looks ambiguous.
        return Guess(text, culture) is not { } guess || TextualScalar.Print(own) == text || !Holds(own, guess);
    }

    /// <summary>Whether the value is what the type makes of the primitive.</summary>
    private bool Holds(object own, object primitive) =>
        primitive.Equals(wrapping.Unwrap(own))
        || (wrapping.Wrap(primitive) is { } made && Equals(wrapping.Unwrap(made), wrapping.Unwrap(own)));

    /// <summary>What the framework makes of the text, for the primitives that it may misread.</summary>
    private object? Guess(string text, CultureInfo culture) => wrapping.PrimitiveType switch
    {
        var held when held == typeof(decimal) => Guess<decimal>(text, culture),
        var held when held == typeof(double) => Guess<double>(text, culture),
        var held when held == typeof(float) => Guess<float>(text, culture),
        var held when held == typeof(Half) => Guess<Half>(text, culture),
        var held when held == typeof(DateTime) => Guess<DateTime>(text, culture),
        var held when held == typeof(DateTimeOffset) => Guess<DateTimeOffset>(text, culture),
        var held when held == typeof(DateOnly) => Guess<DateOnly>(text, culture),
        var held when held == typeof(TimeOnly) => Guess<TimeOnly>(text, culture),
        var held when held == typeof(TimeSpan) => Guess<TimeSpan>(text, culture),
        _ => null,
    };

    private Failure? Wrap(Failure? failure, object? primitive, out object value) =>
        failure is { Key: "ambiguous" or "out_of_range" } ? Fail(failure, out value)
        : failure is null && wrapping.Wrap(primitive!) is { } made ? Accept(made, out value)
        : Refuse(out value);

    /// <summary>Whether the text is the type's name, a record's, a cut time, or in the host's culture.</summary>
    private bool IsLossy(string text, object value, object held) =>
        text == value.GetType().ToString()
        || (text.StartsWith(recordStart, StringComparison.Ordinal) && !text.Equals(held))
        || (text == TextualScalar.Print(held)
            ? held is DateTime or DateTimeOffset or TimeOnly
            : text == held.ToString());

    /// <summary>Reads <c>Seat { Number = 8 }</c>, if that is how the type prints itself.</summary>
    private object? FromRecordText(string text)
    {
        if (!text.StartsWith(recordStart, StringComparison.Ordinal)
            || text.Split(" = ", 2) is not [_, [.. var members, ' ', '}']])
        {
            return null;
        }

        var first = wrapping.PrimitiveType == typeof(string) ? members : members.Split(", ", 2)[0];
        return wrapping.Primitive.BoxedFromText(first, AttestOptions.Default, out var held) is null
            && wrapping.Wrap(held!) is { } made
            && TextualScalar.Print(made).StartsWith(recordStart, StringComparison.Ordinal)
                ? made
                : null;
    }
}
