using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>A wall clock, a time of day or a duration in ticks, with its offset from UTC if that is known.</summary>
internal readonly record struct Moment(long Ticks, TimeSpan? Offset = null)
{
    public long UtcTicks => Ticks - Offset.GetValueOrDefault().Ticks;
}

/// <summary>A type of date or time, which other notations reach through a <see cref="Moment"/>.</summary>
internal abstract class TimeScalar<T>(Failure expected) : SpelledScalar<T>(expected)
{
    /// <summary>Makes a value, if the type holds all of the moment.</summary>
    public abstract Failure? FromMoment(Moment moment, AttestOptions options, out T value);

    public abstract Moment ToMoment(T value);
}
