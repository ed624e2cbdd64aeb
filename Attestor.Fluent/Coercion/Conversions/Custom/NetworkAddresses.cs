using System.Net;

namespace Attestor.Fluent.Coercion.Conversions.Custom;

/// <summary>
/// IP addresses, end points and networks. Their own parsers also take octal, hexadecimal and shortened IPv4, and
/// silently drop a port, an unknown zone or the bits after a prefix.
/// </summary>
internal static class NetworkAddresses
{
    public static Scalar? For(Type type) =>
        typeof(IPAddress).IsAssignableFrom(type) ? new TextualScalar(type, (text, _) => Address(text))
        : type == typeof(IPEndPoint) ? new TextualScalar(type, (text, _) => EndPoint(text))
        : type == typeof(IPNetwork) ? new TextualScalar(type, (text, _) => Network(text))
        : null;

    private static IPAddress? Address(ReadOnlySpan<char> text)
    {
        var bare = text is ['[', .. var inside, ']'] ? inside : text;
        var percent = bare.IndexOf('%');
        var digits = percent < 0 ? bare : bare[..percent];
        var last = digits[(digits.LastIndexOf(':') + 1)..];
        var endsInIPv4 = last.Length == digits.Length || last.Contains('.');
        if (bare.ContainsAny('[', ']', '/')
            || (endsInIPv4 && !TextRules.IPv4Rule.IsAddress(last))
            || !IPAddress.TryParse(text, out var address))
        {
            return null;
        }

        var keepsZone = percent < 0 || bare[percent..] is "%0" || (digits.Contains(':') && address.ScopeId != 0);
        return keepsZone ? address : null;
    }

    private static IPEndPoint? EndPoint(ReadOnlySpan<char> text)
    {
        var colon = text.LastIndexOf(':');
        var hasPort = colon > 0 && (text[colon - 1] == ']' || text.IndexOf(':') == colon);
        return Address(hasPort ? text[..colon] : text) is not null && IPEndPoint.TryParse(text, out var end)
            ? end
            : null;
    }

    private static IPNetwork? Network(ReadOnlySpan<char> text) =>
        IPNetwork.TryParse(text, out var network) && network.BaseAddress.Equals(Address(text[..text.LastIndexOf('/')]))
            ? network
            : null;
}
