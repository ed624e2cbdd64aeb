using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions.Dates;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>The text of values that did not come as text, with nothing lost and no culture applied.</summary>
internal static class InvariantText
{
    /// <summary>A JSON number, true or false as it was spelt.</summary>
    public static string OfToken(ref Utf8JsonReader json) => Encoding.UTF8.GetString(json.ValueSpan);

    /// <summary>A finite number of any built-in type; null for anything else.</summary>
    public static string? OfNumber(object raw) => raw switch
    {
        double number when !double.IsFinite(number) => null,
        float number when !float.IsFinite(number) => null,
        Half number when !Half.IsFinite(number) => null,
        int or long or decimal or double or float or Half or byte or sbyte or short or ushort or uint or ulong
            or nint or nuint or Int128 or UInt128 or BigInteger => ((IFormattable)raw).ToString(null, CultureInfo.InvariantCulture),
        _ => null,
    };

    /// <summary>A built-in value that has one obvious text; null for anything else.</summary>
    public static string? Of(object raw) => raw switch
    {
        bool truth => truth ? "true" : "false",
        char or Guid or Enum or TimeSpan => raw.ToString(),
        Uri uri => uri.OriginalString,
        DateOnly date => Iso.Text(date),
        TimeOnly time => Iso.Text(time),
        DateTime moment => Iso.Text(moment),
        DateTimeOffset instant => Iso.Text(instant),
        _ => OfNumber(raw),
    };

    /// <summary>The text itself, if JSON can hold it.</summary>
    /// <exception cref="ArgumentException">It has half a surrogate pair, which the JSON writer would silently replace.</exception>
    public static string WellFormed(string text)
    {
        var rest = text.AsSpan();
        while (rest.IndexOfAnyInRange('\uD800', '\uDFFF') is >= 0 and var at)
        {
            if (at + 1 == rest.Length || !char.IsSurrogatePair(rest[at], rest[at + 1]))
            {
                throw new ArgumentException("The text holds half of a surrogate pair, which is not valid Unicode. Cut text between whole characters.");
            }

            rest = rest[(at + 2)..];
        }

        return text;
    }
}
