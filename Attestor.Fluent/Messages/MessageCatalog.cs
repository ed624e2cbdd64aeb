using System.Globalization;
using System.Text;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;
using Microsoft.Extensions.Localization;

namespace Attestor.Fluent;

/// <summary>
/// An application's texts, read from nested JSON with one object a culture. A text is looked up in the UI culture, in its
/// parents (<c>de-AT</c>, then <c>de</c>), in the fallback culture and last in English. Immutable and safe to share.
/// </summary>
public sealed class MessageCatalog : IStringLocalizer
{
    private readonly Dictionary<string, Dictionary<string, string>> cultures;
    private readonly CultureInfo? fallbackCulture;

    private MessageCatalog(CatalogReader reader, CultureInfo? fallbackCulture) =>
        (cultures, this.fallbackCulture) = (reader.Cultures, fallbackCulture);

    /// <summary>The text under a dotted key, unfilled. If there is none, it is the key, marked as not found.</summary>
    public LocalizedString this[string name]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(name);
            var text = Lookup(name, CultureInfo.CurrentUICulture, null);
            return new(name, text ?? name, resourceNotFound: text is null);
        }
    }

    /// <summary>The text under a dotted key, with <c>{0}</c>, <c>{1}</c> and so on filled in the current culture. Other placeholders stay.</summary>
    public LocalizedString this[string name, params object[] arguments]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(arguments);
            var text = this[name];
            var numbered = ArgumentList.Of([.. arguments.Select((argument, i) => ($"{i}", (object?)argument))]);
            return new(name, new Wording(CultureInfo.CurrentCulture, AttestOptions.Default).Fill(text.Value, numbered), text.ResourceNotFound);
        }
    }

    /// <summary>Reads <c>{ "en": { … }, "de": { … } }</c>.</summary>
    /// <param name="json">The catalog. It may have comments and trailing commas.</param>
    /// <param name="fallbackCulture">The culture of texts that the UI culture lacks. The default is English.</param>
    /// <exception cref="FormatException">It is no catalog. The message names the line and the column.</exception>
    public static MessageCatalog FromJson(string json, CultureInfo? fallbackCulture = null)
    {
        ArgumentNullException.ThrowIfNull(json);
        var reader = new CatalogReader();
        reader.Read(Encoding.UTF8.GetBytes(json), "The message catalog");
        return new(reader, fallbackCulture);
    }

    /// <summary>Reads a file in UTF-8 or UTF-16. One named after a culture (<c>de.json</c>, <c>errors.de.json</c>) may hold just that culture's texts.</summary>
    /// <param name="path">The file.</param>
    /// <param name="fallbackCulture">The culture of texts that the UI culture lacks. The default is English.</param>
    /// <exception cref="FormatException">It is no catalog. The message names the file, the line and the column.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static MessageCatalog FromFile(string path, CultureInfo? fallbackCulture = null) => FromFiles([path], fallbackCulture);

    /// <summary>Reads every <c>.json</c> file directly in a folder, each as <see cref="FromFile"/> does, into one catalog.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="fallbackCulture">The culture of texts that the UI culture lacks. The default is English.</param>
    /// <exception cref="FormatException">A file is no catalog, or repeats a text. The message names the file, the line and the column.</exception>
    /// <exception cref="IOException">The folder cannot be read, or has no such file.</exception>
    public static MessageCatalog FromFolder(string path, CultureInfo? fallbackCulture = null)
    {
        var files = Directory.GetFiles(path, "*.json", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false });
        return files.Length > 0
            ? FromFiles(files.Order(StringComparer.Ordinal), fallbackCulture)
            : throw new FileNotFoundException($"{path} has no .json file. Check the path, and that the build copies the catalogs there.");
    }

    /// <summary>The texts of the UI culture; with <paramref name="includeParentCultures"/>, every text that a lookup would find.</summary>
    public IEnumerable<LocalizedString> GetAllStrings(bool includeParentCultures)
    {
        var culture = CultureInfo.CurrentUICulture;
        return (includeParentCultures ? SearchOrder(culture, null) : [culture.Name])
            .SelectMany(name => cultures.GetValueOrDefault(name) ?? [])
            .DistinctBy(text => text.Key)
            .Select(text => new LocalizedString(text.Key, text.Value));
    }

    /// <summary>A text, where the fallback culture of the call outranks the catalog's own.</summary>
    internal string? Lookup(string key, CultureInfo culture, CultureInfo? callFallback) =>
        SearchOrder(culture, callFallback).Select(name => cultures.GetValueOrDefault(name)?.GetValueOrDefault(key)).FirstOrDefault(text => text is not null);

    private static MessageCatalog FromFiles(IEnumerable<string> paths, CultureInfo? fallbackCulture)
    {
        var reader = new CatalogReader();
        foreach (var path in paths)
        {
            reader.ReadFile(path);
        }

        return new(reader, fallbackCulture);
    }

    private IEnumerable<string> SearchOrder(CultureInfo culture, CultureInfo? callFallback) =>
        new[] { culture.Name, callFallback?.Name ?? "", fallbackCulture?.Name ?? "", "en" }.SelectMany(CultureNames.Lineage);
}
