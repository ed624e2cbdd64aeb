using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Numbers;

/// <summary>An integer type, with its bounds if it has any.</summary>
internal sealed class IntegerScalar<T>(T? min, T? max) : NumberScalar<T>(whole: true, min, max)
    where T : struct, IBinaryInteger<T>
{
    // Reading a BigInteger takes more than linear time, and a short exponent can ask for any number of digits.
    private const int MaxDigits = 5_000;

    protected override bool TryReadToken(ref Utf8JsonReader json, out T value)
    {
        var fits = json.TryGetInt64(out var number);
        value = T.CreateSaturating(number);
        return fits && long.CreateTruncating(value) == number;
    }

    protected override Failure? Fit(string plain, out T value)
    {
        if (plain.Length <= MaxDigits && TryParse(plain, out value))
        {
            return null;
        }

        var numeral = Numeral.Of(plain);
        return !numeral.IsWhole ? Refuse(out value) : TryParse(numeral.ToInteger(MaxDigits), out value) ? null : OutOfRange;
    }

    protected override string Spell(T value) => base.Spell(value) is var text && text.AsSpan().TrimStart('-').Length <= MaxDigits
        ? text
        : throw new ArgumentException($"The number has more than {MaxDigits} digits, so it would not be read back. Give the attribute a Reader.");

    private static bool TryParse(string? text, out T value) => T.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);
}
