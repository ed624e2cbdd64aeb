using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Numbers;

/// <summary>An integer type, with its bounds if it has any.</summary>
internal sealed class IntegerScalar<T>(T? min, T? max) : NumberScalar<T>(whole: true, min, max)
    where T : struct, IBinaryInteger<T>
{
    // Reading a BigInteger takes more than linear time.
    private const int MaxDigits = 5_000;

    // The digits that an exponent may add to those written, so that memory stays in proportion to the input.
    private const int MaxUnwritten = 100;

    public override void Write(Utf8JsonWriter json, T value)
    {
        var number = long.CreateSaturating(value);
        if (T.CreateTruncating(number) == value)
        {
            json.WriteNumberValue(number);
        }
        else
        {
            base.Write(json, value);
        }
    }

    protected override bool TryMake(bool negative, ulong digits, int scale, out T value)
    {
        var number = negative ? -(long)digits : (long)digits;
        value = T.CreateSaturating(number);
        return scale == 0 && digits <= long.MaxValue && long.CreateTruncating(value) == number;
    }

    protected override bool IsFarTooLarge(ReadOnlySpan<byte> token) =>
        token.TrimStart((byte)'-')[0] != '0'
        && token.IndexOfAny((byte)'e', (byte)'E') is > 0 and var e
        && Utf8Parser.TryParse(token[(e + 1)..], out int exponent, out _)
        && exponent > token.Length + MaxUnwritten;

    protected override Failure? Fit(string plain, bool exact, out T value)
    {
        value = default;
        var numeral = Numeral.Of(plain);
        if (!numeral.IsWhole)
        {
            return Expected;
        }

        if (numeral.Magnitude > Math.Min(MaxDigits, plain.Length + MaxUnwritten))
        {
            return OutOfRange;
        }

        Span<char> text = stackalloc char[(int)numeral.Magnitude + 2];
        text.Fill('0');
        text[0] = numeral.Negative ? '-' : '+';
        numeral.Digits.CopyTo(text[2..]);
        return T.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value)
            ? null
            : OutOfRange;
    }

    protected override string Spell(T value) => base.Spell(value) is var text && text.AsSpan().TrimStart('-').Length <= MaxDigits
        ? text
        : throw new ArgumentException($"The number has more than {MaxDigits} digits, so it would not be read back. Give the attribute a Reader.");
}
