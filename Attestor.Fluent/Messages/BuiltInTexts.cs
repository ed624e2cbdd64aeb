using System.Globalization;

namespace Attestor.Fluent.Messages;

/// <summary>The texts embedded from the Texts folder. They are model-written. A language is read when it is first needed.</summary>
internal static class BuiltInTexts
{
    /// <summary>The text for a key that has none.</summary>
    public const string LastResort = "_unknown";

    /// <summary>The label of a value whose type has no name worth showing.</summary>
    public const string ValueLabel = "_value";

    // English comes first: it is the default, and the most often asked for.
    private static readonly Language[] All =
        [new("en"), new("de"), new("fr"), new("es"), new("pt"), new("it"), new("nl"), new("pl"), new("ru"), new("ja"), new("zh-Hans")];

    public static IEnumerable<string> Languages => All.Select(language => language.Name);

    public static Dictionary<string, Template> For(CultureInfo culture, CultureInfo? fallback) =>
        (Find(culture.Name) ?? Find(fallback?.Name) ?? All[0]).Texts;

    private static Language? Find(string? name)
    {
        if (name is not ([_, _] or [_, _, '-', ..]))
        {
            return null;
        }

        foreach (var language in All)
        {
            if (language.Name[0] == name[0] && language.Name[1] == name[1])
            {
                return name[0] == 'z' && CultureNames.IsTraditionalChinese(name) ? null : language;
            }
        }

        return null;
    }

    private sealed class Language(string name)
    {
        public string Name => name;

        // Threads that race here load equal tables, and nothing writes to one afterwards.
        public Dictionary<string, Template> Texts => field ??= Load();

        private Dictionary<string, Template> Load()
        {
            using var stream = typeof(BuiltInTexts).Assembly.GetManifestResourceStream($"Texts.{name}.json")!;
            var json = new byte[stream.Length];
            stream.ReadExactly(json);
            var reader = new CatalogReader();
            reader.Read(json, name, name);
            return reader.Cultures[name].ToDictionary(text => text.Key, text => new Template(text.Value));
        }
    }
}
