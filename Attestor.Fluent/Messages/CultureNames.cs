namespace Attestor.Fluent.Messages;

/// <summary>Relates cultures by name alone, so that the answer is the same with and without the system's culture data.</summary>
internal static class CultureNames
{
    /// <summary>The name, then each more general one: <c>de-AT</c>, <c>de</c>; <c>zh-CN</c>, <c>zh-Hans</c>, <c>zh</c>.</summary>
    public static IEnumerable<string> Lineage(string name)
    {
        for (; name.Length > 0; name = Parent(name))
        {
            yield return name;
        }
    }

    public static bool IsTraditionalChinese(string name) => Lineage(name).Contains("zh-Hant", StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether the text has the shape of a language tag.</summary>
    public static bool IsWellFormed(string name)
    {
        var parts = name.Split('-');
        return parts[0].Length is 2 or 3 && parts[0].All(char.IsAsciiLetter)
            && parts.All(part => part.Length is >= 1 and <= 8 && part.All(char.IsAsciiLetterOrDigit));
    }

    private static string Parent(string name) => name.ToUpperInvariant() switch
    {
        "ZH-CN" or "ZH-SG" => "zh-Hans",
        "ZH-TW" or "ZH-HK" or "ZH-MO" => "zh-Hant",
        _ => name[..Math.Max(0, name.LastIndexOf('-'))],
    };
}
