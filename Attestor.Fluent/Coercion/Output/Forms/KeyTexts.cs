using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Reading;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>Spells the keys of the dictionaries at one place.</summary>
internal sealed class KeyTexts<TKey>(Place place)
{
    private readonly bool isPlain = typeof(TKey).IsSealed && !place.Converts(typeof(TKey));
    private Known? first;

    /// <summary>Writes the commonest keys as a property name without a conversion; false for any other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWrite(Utf8JsonWriter json, TKey key) => isPlain && key switch
    {
        string text => TryWriteAscii(json, text),
        int number => Write(json, number),
        long number => Write(json, number),
        Guid id => Write(json, id),
        DateOnly date => Write(json, date, "O"),
        _ => false,
    };

    public string Of(TKey key)
    {
        try
        {
            return key is null ? "" : ScalarOf(key.GetType()).ToText(key);
        }
        catch (ArgumentException)
        {
            throw place.NoForm();
        }
    }

    private static bool TryWriteAscii(Utf8JsonWriter json, string key)
    {
        var isAscii = Ascii.IsValid(key);
        if (isAscii)
        {
            json.WritePropertyName(key);
        }

        return isAscii;
    }

    private static bool Write<T>(Utf8JsonWriter json, T key, string? format = null)
        where T : IUtf8SpanFormattable
    {
        Span<byte> text = stackalloc byte[36];
        key.TryFormat(text, out var length, format, CultureInfo.InvariantCulture);
        json.WritePropertyName(text[..length]);
        return true;
    }

    private Scalar ScalarOf(Type type)
    {
        if (first is { } known && known.Type == type)
        {
            return known.Scalar;
        }

        var scalar = place.ScalarOf(type) ?? throw NoSchemaReader.Mistake(type, place.Name, "written as a key");
        first ??= new(type, scalar);
        return scalar;
    }

    private sealed record Known(Type Type, Scalar Scalar);
}
