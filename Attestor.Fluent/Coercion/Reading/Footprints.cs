namespace Attestor.Fluent.Coercion.Reading;

/// <summary>
/// About how many bytes each thing takes that input makes the reading keep. Three bytes of JSON can ask for an object
/// of hundreds, so the limit on a document's size does not bound them.
/// </summary>
internal static class Footprints
{
    public const int Box = 24;

    /// <summary>A token of a JSON document, in an index that doubles as it grows.</summary>
    public const int JsonToken = 24;

    /// <summary>A JSON document, apart from its tokens.</summary>
    public const int JsonDocument = 128;

    /// <summary>An item of a flawed collection, or an attribute of a flawed entity.</summary>
    public const int Part = 96;

    public const int FormField = 128;

    private const int TimesTheDocument = 16;

    public static int OfEntity(int attributes) => 16 + (8 * attributes);

    public static long OfList(int items) => 64 + (8L * items);

    /// <summary>A dictionary, a set, or another collection that has a node or an entry for each item.</summary>
    public static long OfTable(int entries) => entries == 0 ? 80 : 216 + (56L * entries);

    /// <summary>What one reading may keep. A lower limit on documents does not lower it.</summary>
    public static long Budget(AttestOptions options) =>
        (long)TimesTheDocument * Math.Max(options.MaxDocumentBytes, AttestOptions.DefaultMaxDocumentBytes);
}
