using System.Globalization;
using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Reading;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>Spells the keys of the dictionaries at one place.</summary>
internal sealed class KeyTexts<TKey>(Place place)
{
    private readonly bool isOneType = typeof(TKey).IsSealed;
    private Scalar? only;

    /// <summary>Writes the commonest keys as a property name without making their text; false for any other.</summary>
    public static bool TryWrite(Utf8JsonWriter json, TKey key) => key switch
    {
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
            return key is null ? "" : (only ?? ScalarOf(key.GetType())).ToText(key);
        }
        catch (ArgumentException)
        {
            throw place.NoForm();
        }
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
        var scalar = place.Engine.ScalarOf(type) ?? throw NoSchemaReader.Mistake(type, place.Name, "written as a key");
        only = isOneType ? scalar : null;
        return scalar;
    }
}
