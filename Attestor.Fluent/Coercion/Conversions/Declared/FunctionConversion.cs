using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Declared;

/// <summary>A conversion by two functions of the user's, to and from a type that has a scalar.</summary>
internal sealed class FunctionConversion<T, TWire> : ValueConversion
    where T : notnull
{
    private readonly TryConvert<TWire, T> read;
    private readonly Func<T, TWire> write;

    public FunctionConversion(TryConvert<TWire, T> read, Func<T, TWire> write)
    {
        this.read = read;
        this.write = write;
        if (Scalars.For(typeof(TWire)) is null)
        {
            throw new SchemaException(
                $"The conversion of {Subject} goes through {TypeNames.Of(typeof(TWire))}, which is not a single value. "
                + "Use text, a number or a date, or give the attribute a Writer and a Reader.");
        }
    }

    internal override Type WireType => typeof(TWire);

    internal override string Subject => TypeNames.Of(typeof(T));

    internal override bool Converts(Type declared) =>
        declared == typeof(T) || Nullable.GetUnderlyingType(declared) == typeof(T);

    internal override Scalar ScalarOf(TypeShape shape)
    {
        // The attribute's other conversions, such as a Format, say how the type on the wire is spelt.
        var wire = TypeShape.Of(typeof(TWire)).In(new() { Own = shape.Notation.Own.Remove(this) });
        return new ConvertedScalar(this, Scalars.For(wire)!, isLifted: shape.Type != typeof(T));
    }

    private sealed class ConvertedScalar(FunctionConversion<T, TWire> conversion, Scalar wire, bool isLifted)
        : Scalar<T>
    {
        private readonly Scalar<TWire>? typed = wire as Scalar<TWire>;

        public override Failure Expected => wire.Expected;

        public override bool TakesBlank => typeof(T) == typeof(string) && wire.TakesBlank;

        public override bool TakesAnyJson => wire.TakesAnyJson;

        public override bool MayRefuse => true;

        public override bool NeedsZone => wire.NeedsZone;

        protected override bool IsDeclaredType => !isLifted;

        public override Failure? FromText(string text, AttestOptions options, out T value) => typed is null
            ? Unbox(wire.BoxedFromText(text, options, out var boxed), boxed, options, out value)
            : Convert(typed.FromText(text, options, out var input), input, options, out value);

        public override Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out T value) => typed is null
            ? Unbox(wire.BoxedFromJson(ref json, options, out var boxed), boxed, options, out value)
            : Convert(typed.FromJson(ref json, options, out var input), input, options, out value);

        public override Failure? FromValue(object raw, AttestOptions options, out T value)
        {
            // Text is how most sources give a value of any type.
            if (raw is T finished and not (TWire or string))
            {
                value = finished;
                return null;
            }

            return Unbox(wire.BoxedFromValue(raw, options, out var boxed), boxed, options, out value);
        }

        public override void Write(Utf8JsonWriter json, T value)
        {
            if (typed is null)
            {
                wire.WriteJson(json, Written(value)!);
            }
            else
            {
                typed.Write(json, Written(value));
            }
        }

        public override string ToText(object value) => wire.ToText(Written((T)value)!);

        public override string ToText(object value, AttestOptions options) => wire.ToText(Written((T)value)!, options);

        public override object ToWire(object value, AttestOptions options) => wire.ToWire(Written((T)value)!, options);

        public override JsonObject ToJsonSchema() => wire.ToJsonSchema();

        private TWire Written(T value) =>
            conversion.write(value) ?? throw new ArgumentException("The conversion has written null.", nameof(value));

        private Failure? Unbox(Failure? failure, object? boxed, AttestOptions options, out T value) =>
            Convert(failure, failure is null ? (TWire)boxed! : default!, options, out value);

        private Failure? Convert(Failure? failure, TWire input, AttestOptions options, out T value)
        {
            value = default!;
            if (failure is not null)
            {
                return failure;
            }

            // As for every type but text, space around a value means nothing.
            if (input is string text && typeof(T) != typeof(string) && !options.Exact)
            {
                input = (TWire)(object)text.Trim();
            }

            try
            {
                var verdict = conversion.read(input, out var made);
                value = made!;
                return !verdict.IsValid ? Unreadable.Of(verdict)[0] : made is null ? Failure.Missing : null;
            }
            catch (Exception error) when (Unreadable.IsRefusal(error))
            {
                return error is InvalidException { Violations: [var first, ..] }
                    ? Unreadable.Of(first)
                    : Unreadable.Of(error);
            }
        }
    }
}
