using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>A duration, as a clock shows it or in ISO 8601. A bare number has no unit, and months and years have no fixed length.</summary>
internal sealed partial class DurationScalar() : SpelledScalar<TimeSpan>(Failures.Invalid("invalid_format.duration"))
{
    private const string Output = @"-?([0-9]{1,8}\.)?([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]{1,7})?";
    private const string Amount = "[0-9]+(?:[.,][0-9]+)?";

    [GeneratedRegex(@"\A" + Output + @"\z")]
    private static partial Regex OutputForm { get; }

    // Without days, the hours may pass 23, as in a spreadsheet. TimeSpan.Parse would read "25:00:00" as 25 days.
    [GeneratedRegex(@"\A[+-]?(?:(?<d>[0-9]+)\.(?<h>[01]?[0-9]|2[0-3])|(?<d>[0-9]+):(?<h>[01]?[0-9]|2[0-3])(?=:..:)|(?<h>[0-9]+))"
        + @":(?<m>[0-5][0-9])(?::(?<s>[0-5][0-9](?:[.,][0-9]+)?))?\z")]
    private static partial Regex ClockForm { get; }

    [GeneratedRegex(
        $@"\A[+-]?P(?=.)(?:0+Y)?(?:0+M)?(?:(?<w>{Amount})W)?(?:(?<d>{Amount})D)?(?:T(?=.)(?:(?<h>{Amount})H)?(?:(?<m>{Amount})M)?(?:(?<s>{Amount})S)?)?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IsoForm { get; }

    public override string ToText(object value) => value.ToString()!;

    // The "duration" format of JSON Schema has neither a sign nor fractions.
    public override JsonObject ToJsonSchema() => StringSchema("pattern", $"^{Output}$");

    protected override bool IsExact(string text) => OutputForm.IsMatch(text);

    protected override Failure? Read(string text, AttestOptions options, out TimeSpan value)
    {
        text = Typography.Plain(text, options.InputCulture?.NumberFormat);
        if (text.Length > Clock.MaxLength || (text.Contains(':') ? ClockForm : IsoForm).Match(text) is not { Success: true } match)
        {
            return Refuse(out value);
        }

        ReadOnlySpan<(string, long)> units =
            [("w", 7 * TimeSpan.TicksPerDay), ("d", TimeSpan.TicksPerDay), ("h", TimeSpan.TicksPerHour),
                ("m", TimeSpan.TicksPerMinute), ("s", TimeSpan.TicksPerSecond)];
        var total = BigInteger.Zero;
        foreach (var (name, unit) in units)
        {
            if (Ticks(match.Groups[name].ValueSpan, unit) is not { } ticks)
            {
                return Fail(Failures.Precision, out value);
            }

            total += text[0] == '-' ? -ticks : ticks;
        }

        return total >= long.MinValue && total <= long.MaxValue ? Accept(new((long)total), out value) : Fail(Failures.OutOfRange, out value);
    }

    protected override Failure? FromTyped(object raw, AttestOptions options, out TimeSpan value) =>
        raw is TimeOnly time ? Accept(time.ToTimeSpan(), out value) : base.FromTyped(raw, options, out value);

    /// <summary>The ticks in an amount of some unit; null if they are not a whole number.</summary>
    private static BigInteger? Ticks(ReadOnlySpan<char> amount, long unit)
    {
        var point = amount.IndexOfAny('.', ',');
        var fraction = point < 0 ? [] : amount[(point + 1)..];
        var digits = BigInteger.Parse(string.Concat("0", point < 0 ? amount : amount[..point], fraction), CultureInfo.InvariantCulture);
        var (ticks, rest) = BigInteger.DivRem(digits * unit, BigInteger.Pow(10, fraction.Length));
        return rest.IsZero ? ticks : null;
    }
}
