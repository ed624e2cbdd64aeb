using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>What the types with a date share: text and typed values become a wall clock and perhaps an offset, which the type then fits.</summary>
internal abstract class MomentScalar<T>(string textKey) : TimeScalar<T>(Failures.Invalid(textKey))
{
    public sealed override Failure? FromMoment(Moment moment, AttestOptions options, out T value) =>
        Fit(new(moment.Ticks), moment.Offset, options, out value);

    /// <summary>Makes a value from a wall clock of unspecified kind, if the type holds all of it.</summary>
    protected abstract Failure? Fit(DateTime wall, TimeSpan? offset, AttestOptions options, out T value);

    protected static bool IsInRange(long ticks) => ticks >= 0 && ticks <= DateTime.MaxValue.Ticks;

    /// <summary>Whether output has these parts after the date.</summary>
    protected abstract bool IsExact(bool hasTime, bool hasOffset);

    protected sealed override bool IsExact(string text) =>
        Iso.PartsOf(text) is (true, var hasTime, var hasOffset) && IsExact(hasTime, hasOffset);

    protected sealed override bool TryReadUsual(ReadOnlySpan<byte> text, AttestOptions options, out T value)
    {
        value = default!;
        return IsoScanner.TryReadMoment(text, options.Exact, out var wall, out var offset)
            && (!options.Exact || IsExact(text.Length > IsoScanner.DateLength, offset is not null))
            && Fit(wall, offset, options, out value) is null;
    }

    protected sealed override Failure? Read(string text, AttestOptions options, out T value)
    {
        if (text.Length > Clock.MaxLength)
        {
            return Refuse(out value);
        }

        var culture = options.InputCulture;
        text = Typography.Plain(text, culture?.NumberFormat);
        var clock = Clock.Find(text, culture?.DateTimeFormat) is { Before.Length: > 0 } found ? found : new Clock(text, default, null, false);
        return DateText.Read(clock.Before, culture) switch
        {
            [] => Refuse(out value),
            [var first, var second, ..] => Fail(Failures.Ambiguous("ambiguous.date", Iso.Text(first), Iso.Text(second)), out value),
            _ when clock.TooFine && options.Exact => Fail(Failures.Precision, out value),
            [var date] => Fit(date.ToDateTime(clock.Time), clock.Offset, options, out value),
        };
    }

    protected override Failure? FromTyped(object raw, AttestOptions options, out T value) => raw switch
    {
        T same => Accept(same, out value),
        DateOnly date => Fit(date.ToDateTime(default), null, options, out value),
        DateTime moment => Fit(new DateTime(moment.Ticks), moment.Kind == DateTimeKind.Utc ? TimeSpan.Zero : null, options, out value),
        DateTimeOffset instant => Fit(instant.DateTime, instant.Offset, options, out value),
        _ => Refuse(out value),
    };
}
