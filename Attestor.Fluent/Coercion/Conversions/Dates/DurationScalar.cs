using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Dates;

/// <summary>A duration, as a clock shows it or in ISO 8601. A bare number has no unit, and months and years have no fixed length.</summary>
internal sealed partial class DurationScalar() : TimeScalar<TimeSpan>(Failures.Invalid("invalid_format.duration"))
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

    public override void Write(Utf8JsonWriter json, TimeSpan value)
    {
        Span<byte> text = stackalloc byte[UsualLength];
        value.TryFormat(text, out var length, "c", CultureInfo.InvariantCulture);
        json.WriteStringValue(text[..length]);
    }

    public override Failure? FromMoment(Moment moment, AttestOptions options, out TimeSpan value) =>
        Accept(new(moment.Ticks), out value);

    public override Moment ToMoment(TimeSpan value) => new(value.Ticks);

    public override string ToText(object value) => value.ToString()!;

    // The "duration" format of JSON Schema has neither a sign nor fractions.
    public override JsonObject ToJsonSchema() => StringSchema("pattern", $"^{Output}$");

    protected override bool TryReadUsual(ReadOnlySpan<byte> text, AttestOptions options, out TimeSpan value) =>
        IsoScanner.TryReadDuration(text, options.Exact, out value);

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
        var sum = BigInteger.Zero;
        foreach (var (name, unit) in units)
        {
            sum += Scaled(match.Groups[name].ValueSpan, text.Length) * unit;
        }

        // What is finer than a tick is cut off. The exact form has no room for it.
        var total = (text[0] == '-' ? -sum : sum) / BigInteger.Pow(10, text.Length);
        return total >= long.MinValue && total <= long.MaxValue ? Accept(new((long)total), out value) : Fail(Failures.OutOfRange, out value);
    }

    protected override Failure? FromTyped(object raw, AttestOptions options, out TimeSpan value) =>
        raw is TimeOnly time ? Accept(time.ToTimeSpan(), out value) : base.FromTyped(raw, options, out value);

    /// <summary>An amount with its point moved to the right by more places than it has.</summary>
    private static BigInteger Scaled(ReadOnlySpan<char> amount, int places)
    {
        var point = amount.IndexOfAny('.', ',');
        var fraction = point < 0 ? [] : amount[(point + 1)..];
        var digits = string.Concat("0", point < 0 ? amount : amount[..point], fraction);
        return BigInteger.Parse(digits, CultureInfo.InvariantCulture) * BigInteger.Pow(10, places - fraction.Length);
    }
}
