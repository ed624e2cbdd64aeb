using System.Numerics;
using Attestor.Fluent.Coercion.Conversions.Custom;
using Attestor.Fluent.Coercion.Conversions.Dates;
using Attestor.Fluent.Coercion.Conversions.Numbers;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>Finds the conversions of a type.</summary>
internal static class Scalars
{
    /// <summary>
    /// A new scalar for the type, or null if it is not single-valued. It is a <see cref="Scalar{T}"/> of that very type for
    /// all but enums and each <see cref="ParsableScalar"/>, which work on boxed values.
    /// </summary>
    /// <exception cref="SchemaException">The type is parsable, but its <c>TryParse</c> was trimmed away.</exception>
    public static Scalar? For(Type type)
    {
        var underlying = Nullable.GetUnderlyingType(type);
        var nullable = underlying is not null;
        type = underlying ?? type;
        return type.IsEnum ? new EnumScalar(type) : BuiltIn(type, nullable) ?? CustomScalars.For(type);
    }

    /// <summary>The scalar of a conversion that a schema declares for the shape, or else that of its type.</summary>
    public static Scalar? For(TypeShape shape) => Declared(shape) ?? For(shape.Type);

    /// <summary>The scalar of a conversion that a schema declares for the shape; null if there is none.</summary>
    public static Scalar? Declared(TypeShape shape) => ((ValueConversion?)shape.Conversion)?.ScalarOf(shape);

    /// <summary>The scalar of a type that this library parses itself, other than an enum; null for any other.</summary>
    public static Scalar? BuiltIn(Type type, bool nullable = false) => Common(type, nullable) ?? Rare(type, nullable);

    private static Scalar? Common(Type type, bool nullable) =>
        type == typeof(string) ? new StringScalar()
        : type == typeof(int) ? Lift(new IntegerScalar<int>(int.MinValue, int.MaxValue), nullable)
        : type == typeof(long) ? Lift(new IntegerScalar<long>(long.MinValue, long.MaxValue), nullable)
        : type == typeof(decimal) ? Lift(new DecimalScalar(), nullable)
        : type == typeof(double) ? Lift(new FloatScalar<double>(), nullable)
        : type == typeof(bool) ? Lift(new BooleanScalar(), nullable)
        : type == typeof(Guid) ? Lift(new GuidScalar(), nullable)
        : type == typeof(DateOnly) ? Lift(new DateOnlyScalar(), nullable)
        : type == typeof(DateTime) ? Lift(new DateTimeScalar(), nullable)
        : type == typeof(DateTimeOffset) ? Lift(new InstantScalar(), nullable)
        : null;

    // Apart from the common ones, so that most programs never load these types.
    private static Scalar? Rare(Type type, bool nullable) =>
        type == typeof(TimeOnly) ? Lift(new TimeOnlyScalar(), nullable)
        : type == typeof(TimeSpan) ? Lift(new DurationScalar(), nullable)
        : type == typeof(Uri) ? new UriScalar()
        : type == typeof(char) ? Lift(new CharScalar(), nullable)
        : type == typeof(float) ? Lift(new FloatScalar<float>(), nullable)
        : type == typeof(Half) ? Lift(new FloatScalar<Half>(), nullable)
        : type == typeof(byte) ? Integer<byte>(nullable)
        : type == typeof(sbyte) ? Integer<sbyte>(nullable)
        : type == typeof(short) ? Integer<short>(nullable)
        : type == typeof(ushort) ? Integer<ushort>(nullable)
        : type == typeof(uint) ? Integer<uint>(nullable)
        : type == typeof(ulong) ? Integer<ulong>(nullable)
        : type == typeof(nint) ? Integer<nint>(nullable)
        : type == typeof(nuint) ? Integer<nuint>(nullable)
        : type == typeof(Int128) ? Integer<Int128>(nullable)
        : type == typeof(UInt128) ? Integer<UInt128>(nullable)
        : type == typeof(BigInteger) ? Lift(new IntegerScalar<BigInteger>(null, null), nullable)
        : type == typeof(byte[]) ? new BytesScalar<byte[]>(bytes => bytes)
        : type == typeof(Memory<byte>) ? Lift(new BytesScalar<Memory<byte>>(bytes => bytes), nullable)
        : type == typeof(ReadOnlyMemory<byte>) ? Lift(new BytesScalar<ReadOnlyMemory<byte>>(bytes => bytes), nullable)
        : null;

    private static Scalar Integer<T>(bool nullable)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T> => Lift(new IntegerScalar<T>(T.MinValue, T.MaxValue), nullable);

    public static Scalar Lift<T>(Scalar<T> scalar, bool nullable)
        where T : struct => nullable ? new NullableScalar<T>(scalar) : scalar;
}
