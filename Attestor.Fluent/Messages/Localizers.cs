using System.Globalization;
using Microsoft.Extensions.Localization;

namespace Attestor.Fluent.Messages;

/// <summary>Asks a localizer in a given culture, which <see cref="IStringLocalizer"/> itself has no way to say.</summary>
internal static class Localizers
{
    // Null under invariant globalization, where no named culture can be made.
    private static readonly CultureInfo? English = EnglishIfAvailable();

    public static string? Find(this IStringLocalizer localizer, string key, CultureInfo culture, CultureInfo? fallback)
    {
        if (localizer is MessageCatalog catalog)
        {
            return catalog.Lookup(key, culture, fallback);
        }

        fallback ??= English;
        return Ask(localizer, key, culture) ?? (fallback is null || fallback.Name == culture.Name ? null : Ask(localizer, key, fallback));
    }

    private static string? Ask(IStringLocalizer localizer, string key, CultureInfo culture)
    {
        using var scope = new CultureScope(culture);
        return localizer[key] is { ResourceNotFound: false } text ? text.Value : null;
    }

    private static CultureInfo? EnglishIfAvailable()
    {
        try
        {
            return CultureInfo.GetCultureInfo("en");
        }
        catch (CultureNotFoundException)
        {
            return null;
        }
    }
}
