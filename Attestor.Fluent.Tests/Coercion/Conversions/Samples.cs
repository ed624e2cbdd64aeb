using System.Globalization;
using System.Text.Json.Serialization;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

internal enum Stage { Idle = 1, InProgress = 2, Done = 3 }

internal enum Wire : ulong
{
    [JsonStringEnumMemberName("on hold (1)")]
    Paused = ulong.MaxValue,
    Ab = 1,
    AB = 2,
}

internal enum Grade
{
    A,
    [JsonStringEnumMemberName("A-")]
    AMinus,
    B,
    [JsonStringEnumMemberName("C-")]
    CMinus,
    _1st,
}

[Flags]
internal enum Access : sbyte { Read = 1, Write = 2, Edit = Read | Write, Run = 4, Own = sbyte.MinValue }

/// <summary>Parsable only through its interface, and with a constructor that throws.</summary>
internal readonly record struct Weight : IParsable<Weight>, IFormattable
{
    public Weight(decimal kilos)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(kilos, 0);
        Kilos = kilos;
    }

    public decimal Kilos { get; }

    static Weight IParsable<Weight>.Parse(string s, IFormatProvider? provider) => new(decimal.Parse(s, provider));

    static bool IParsable<Weight>.TryParse(string? s, IFormatProvider? provider, out Weight result)
    {
        var parsed = decimal.TryParse(s, NumberStyles.Float, provider, out var kilos);
        result = new(kilos);
        return parsed;
    }

    public string ToString(string? format, IFormatProvider? formatProvider) => Kilos.ToString(formatProvider);
}
