using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>
/// The conversions of one single-valued type, in and out. Each read returns null on success and never throws for
/// bad input. The caller has dealt with null, with lists and objects, and with blank text unless <see cref="TakesBlank"/>.
/// </summary>
internal abstract class Scalar
{
    /// <summary>The failure for a value of the wrong shape, which says what was expected.</summary>
    public abstract Failure Expected { get; }

    /// <summary>Whether blank text is a value of this type and not the lack of one.</summary>
    public virtual bool TakesBlank => false;

    /// <summary>
    /// Whether <see cref="BoxedFromJson"/> also takes objects and arrays. It is then given a reader of its own, over
    /// JSON that is well formed and within the limits, and may leave that anywhere.
    /// </summary>
    public virtual bool TakesAnyJson => false;

    /// <summary>Whether it may refuse a value that its JSON Schema allows.</summary>
    public virtual bool MayRefuse => false;

    /// <summary>Whether a value is written as text that depends on the time zone of the call.</summary>
    public virtual bool NeedsZone => false;

    /// <summary>Reads text from a source that has nothing else, such as a form. <c>Exact</c> then asks for the spelling that output uses.</summary>
    public abstract Failure? BoxedFromText(string text, AttestOptions options, out object? value);

    /// <summary>Reads the current token: a string that is valid Unicode, a number, true or false.</summary>
    public abstract Failure? BoxedFromJson(ref Utf8JsonReader json, AttestOptions options, out object? value);

    /// <summary>Reads a value that has a .NET type. A string is read like a JSON string.</summary>
    public abstract Failure? BoxedFromValue(object raw, AttestOptions options, out object? value);

    /// <summary>The value that null in the input stands for; null if it stands for none.</summary>
    public virtual object? FromNull() => null;

    /// <summary>Reads the current token into a slot without boxing; false if it cannot be read so.</summary>
    public virtual bool TryFromJson(ref Utf8JsonReader json, AttestOptions options, ref Slot slot) => false;

    /// <summary>Reads text into a slot without boxing; false if it cannot be read so.</summary>
    public virtual bool TryFromText(string text, AttestOptions options, ref Slot slot) => false;

    /// <summary>Writes a value so that reading gives an equal one, under <c>Exact</c> too.</summary>
    public abstract void WriteJson(Utf8JsonWriter json, object value);

    /// <summary>The value as text that <see cref="BoxedFromText"/> reads back equal with no culture, for the key of a dictionary.</summary>
    public abstract string ToText(object value);

    /// <summary>The same, for a scalar that <see cref="NeedsZone"/>.</summary>
    public virtual string ToText(object value, AttestOptions options) => ToText(value);

    /// <summary>What stands for the value among serialized attributes, if a schema has declared this scalar.</summary>
    public virtual object ToWire(object value, AttestOptions options) => value;

    /// <summary>The JSON Schema of what <c>Exact</c> reads, never tighter than that; a new object on each call.</summary>
    public abstract JsonObject ToJsonSchema();
}

/// <summary>A <see cref="Scalar"/> that reads without boxing.</summary>
internal abstract class Scalar<T> : Scalar
{
    /// <summary>False where the values go to a nullable <typeparamref name="T"/>, which only a box fits.</summary>
    protected virtual bool IsDeclaredType => true;

    /// <inheritdoc cref="Scalar.BoxedFromText"/>
    public abstract Failure? FromText(string text, AttestOptions options, out T value);

    /// <inheritdoc cref="Scalar.BoxedFromJson"/>
    public abstract Failure? FromJson(ref Utf8JsonReader json, AttestOptions options, out T value);

    /// <inheritdoc cref="Scalar.BoxedFromValue"/>
    public abstract Failure? FromValue(object raw, AttestOptions options, out T value);

    /// <summary>Does what <see cref="Scalar.WriteJson"/> does, without boxing.</summary>
    public abstract void Write(Utf8JsonWriter json, T value);

    public sealed override void WriteJson(Utf8JsonWriter json, object value) => Write(json, (T)value);

    public sealed override Failure? BoxedFromText(string text, AttestOptions options, out object? value) =>
        Box(FromText(text, options, out var typed), typed, out value);

    public sealed override Failure? BoxedFromJson(ref Utf8JsonReader json, AttestOptions options, out object? value) =>
        Box(FromJson(ref json, options, out var typed), typed, out value);

    public sealed override Failure? BoxedFromValue(object raw, AttestOptions options, out object? value) =>
        Box(FromValue(raw, options, out var typed), typed, out value);

    public override bool TryFromJson(ref Utf8JsonReader json, AttestOptions options, ref Slot slot)
    {
        if (!IsDeclaredType || FromJson(ref json, options, out var value) is not null)
        {
            return false;
        }

        slot.Set(value);
        return true;
    }

    public sealed override bool TryFromText(string text, AttestOptions options, ref Slot slot)
    {
        if (!IsDeclaredType || FromText(text, options, out var value) is not null)
        {
            return false;
        }

        slot.Set(value);
        return true;
    }

    private static Failure? Box(Failure? failure, T typed, out object? value)
    {
        value = failure is null ? typed : null;
        return failure;
    }
}
