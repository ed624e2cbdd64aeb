using System.Text.Json;

namespace Attestor.Fluent.Tests.Validation.Reporting;

internal static class Catalogs
{
    /// <summary>Options whose localizer has just these English texts.</summary>
    public static AttestOptions Texts(params (string Key, string Text)[] texts) =>
        new() { Localizer = MessageCatalog.FromJson(JsonSerializer.Serialize(new { en = texts.ToDictionary() })) };

    /// <summary>Options in which the text under each of these error keys is that key, so that a message tells where it was found.</summary>
    public static AttestOptions Echoing(params string[] keys) => Texts([.. keys.Select(key => ($"attestor.errors.{key}", key))]);
}
