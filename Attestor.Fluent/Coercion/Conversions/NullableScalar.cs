using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>The conversions of a value type, for its nullable form.</summary>
internal sealed class NullableScalar<T>(Scalar<T> inner) : Scalar<T?>
    where T : struct
{
    public override Failure Expected => inner.Expected;

    public override bool TakesBlank => inner.TakesBlank;

    public override bool MayRefuse => inner.MayRefuse;

    public override bool NeedsZone => inner.NeedsZone;

    public override Failure? FromText(string text, AttestOptions options, out T? value) =>
        Lift(inner.FromText(text, options, out var read), read, out value);

    public override Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out T? value) =>
        Lift(inner.FromJson(ref json, options, out var read), read, out value);

    public override Failure? FromValue(object raw, AttestOptions options, out T? value) =>
        Lift(inner.FromValue(raw, options, out var read), read, out value);

    public override void Write(Utf8JsonWriter json, T? value) => inner.Write(json, value!.Value);

    public override string ToText(object value) => inner.ToText(value);

    public override string ToText(object value, AttestOptions options) => inner.ToText(value, options);

    public override object ToWire(object value, AttestOptions options) => inner.ToWire(value, options);

    public override JsonObject ToJsonSchema() => inner.ToJsonSchema();

    // A type that takes some blank texts calls the others missing, which is null here.
    private static Failure? Lift(Failure? failure, T read, out T? value)
    {
        value = failure is null ? read : null;
        return failure is { Kind: FailureKind.Missing } ? null : failure;
    }
}
