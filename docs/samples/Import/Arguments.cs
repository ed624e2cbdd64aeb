using System.Globalization;
using System.Text;

namespace Import;

/// <summary>The command line. Each option settles something that a CSV file does not say about itself.</summary>
internal sealed record Arguments(string? File = null, CultureInfo? Culture = null, Encoding? Encoding = null)
{
    public static Arguments Parse(ReadOnlySpan<string> words) => words switch
    {
        [] => new(),
        ["--culture", var name, .. var rest] => Parse(rest) with { Culture = Find(name, CultureNamed, "culture", "de-DE") },
        ["--encoding", var name, .. var rest] => Parse(rest) with { Encoding = Find(name, EncodingNamed, "encoding", "windows-1252") },
        [[not '-', ..] file, .. var rest] when Parse(rest) is { File: null } others => others with { File = file },
        _ => throw new ImportException("Usage: Import [FILE] [--culture de-DE] [--encoding windows-1252]"),
    };

    private static CultureInfo CultureNamed(string name) => CultureInfo.GetCultureInfo(name, predefinedOnly: true);

    private static Encoding EncodingNamed(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return int.TryParse(name.TrimStart('c', 'p'), out var codePage) ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
    }

    private static T Find<T>(string name, Func<string, T> lookUp, string kind, string example)
    {
        try
        {
            return lookUp(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new ImportException($"There is no {kind} called {name}. Give a name such as {example}.");
        }
    }
}
