using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Spells input from any other source as JSON, within the limits, for a member that holds a JSON tree.</summary>
internal static class RawJson
{
    /// <returns>Why the value has no form in JSON; null if it has one, or if a limit has stopped the reading.</returns>
    public static Failure? Write(IBufferWriter<byte> buffer, object raw, Intake intake)
    {
        using var json = new Utf8JsonWriter(buffer, new() { MaxDepth = int.MaxValue, SkipValidation = true });
        return Write(json, raw, intake);
    }

    private static Failure? Write(Utf8JsonWriter json, object? raw, Intake intake)
    {
        switch (Raw.Unwrap(raw))
        {
            case null:
                json.WriteNullValue();
                return null;
            case JsonElement element:
                json.WriteRawValue(JsonMarshal.GetRawUtf8Value(element), skipInputValidation: true);
                return null;
            case bool truth:
                json.WriteBooleanValue(truth);
                return null;
            case FormNode { Only: { } field }:
                return Write(json, field.Value, intake);
            case var value when InvariantText.OfNumber(value) is { } number:
                json.WriteRawValue(number);
                return null;
            case var value when (value as string ?? InvariantText.Of(value)) is { } text:
                json.WriteStringValue(text);
                return Check(text);
            case var value when Raw.Items(value, intake) is { } items:
                return WriteAll(json, items.Cast<object?>().Select(item => Raw.Pair("", item)), isObject: false, intake);
            case var value:
                return Raw.Members(value, intake) is { } members
                    ? WriteAll(json, members, isObject: true, intake)
                    : Unreadable.InvalidFormat;
        }
    }

    private static Failure? WriteAll(Utf8JsonWriter json, IEnumerable<KeyValuePair<string, object?>> parts, bool isObject, Intake intake)
    {
        if (!intake.Descend())
        {
            return null;
        }

        Action open = isObject ? json.WriteStartObject : json.WriteStartArray, close = isObject ? json.WriteEndObject : json.WriteEndArray;
        Failure? failure = null;
        open();
        foreach (var (name, value) in parts.TakeWhile((_, count) => failure is null && !intake.IsStopped && intake.AdmitsItem(count)))
        {
            if (isObject)
            {
                json.WritePropertyName(name ?? "");
            }

            failure = Check(name ?? "") ?? Write(json, value, intake);
        }

        close();
        intake.Ascend();
        return failure;
    }

    /// <summary>The writer, like the enumeration of runes, replaces half a surrogate pair without a word.</summary>
    private static Failure? Check(string text) =>
        text.EnumerateRunes().Count(rune => rune == Rune.ReplacementChar) == text.AsSpan().Count('\uFFFD') ? null : Unreadable.NotUnicode;
}
