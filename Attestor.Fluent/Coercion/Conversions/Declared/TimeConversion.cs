using Attestor.Fluent.Coercion.Conversions.Dates;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Declared;

/// <summary>Another notation for the framework's types of date and time.</summary>
internal abstract class TimeConversion : ValueConversion
{
    internal override string Subject => "a DateOnly, DateTime or DateTimeOffset";

    internal override bool Converts(Type declared) =>
        (Nullable.GetUnderlyingType(declared) ?? declared) is var type
        && (type == typeof(DateOnly) || type == typeof(DateTime) || type == typeof(DateTimeOffset));

    internal sealed override Scalar ScalarOf(TypeShape shape)
    {
        var type = shape.Underlying;
        var isNullable = type != shape.Type;
        return type == typeof(DateOnly) ? Scalars.Lift(Around(new DateOnlyScalar()), isNullable)
            : type == typeof(DateTime) ? Scalars.Lift(Around(new DateTimeScalar()), isNullable)
            : type == typeof(DateTimeOffset) ? Scalars.Lift(Around(new InstantScalar()), isNullable)
            : type == typeof(TimeOnly) ? Scalars.Lift(Around(new TimeOnlyScalar()), isNullable)
            : Scalars.Lift(Around(new DurationScalar()), isNullable);
    }

    /// <summary>The scalar of this notation, given the usual one of the type.</summary>
    protected abstract Scalar<T> Around<T>(TimeScalar<T> usual);
}
