using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Attestor.Fluent.Rules;

/// <summary>Spells the settings of rules as JSON Schema. Each answer is null where JSON would not mean the same.</summary>
internal static class Keywords
{
    /// <summary>The keywords that have a value; null if none has.</summary>
    public static JsonObject? Of(params ReadOnlySpan<(string Name, JsonNode? Value)> keywords)
    {
        JsonObject? schema = null;
        foreach (var (name, value) in keywords)
        {
            if (value is not null)
            {
                (schema ??= [])[name] = value;
            }
        }

        return schema;
    }

    /// <summary>The bounds of a length or a count, leaving out one that says nothing.</summary>
    public static JsonObject Size(string unit, int min, int max) =>
        Of(("min" + unit, min > 0 ? min : null), ("max" + unit, max < int.MaxValue ? max : null)) ?? [];

    public static JsonNode? Number(object? value) => value switch
    {
        int number => number,
        long number => number,
        decimal number => number,
        double number => double.IsFinite(number) ? number : null,
        float or Half or sbyte or byte or short or ushort or uint or ulong or nint or nuint or Int128 or UInt128 or BigInteger
            when Convert.ToString(value, CultureInfo.InvariantCulture) is [.., >= '0' and <= '9'] digits => JsonNode.Parse(digits),
        _ => null,
    };

    /// <summary>The schema of exactly these values. Null among them is left out, as keywords never meet null.</summary>
    public static JsonObject? OneOf<T>(IEnumerable<T> values, bool asConstant = false)
    {
        var spellings = values.Where(value => value is not null).Distinct().SelectMany(value => SpellingsOf(value!)).ToArray();
        return spellings.Contains(null) ? null
            : spellings is [] ? Not([])
            : asConstant && spellings is [var only] ? Of(("const", only))
            : Of(("enum", new JsonArray(spellings)));
    }

    public static JsonObject? Not(JsonObject? schema) => Of(("not", schema));

    // A Guid, a time or an instant has several spellings, so a list of one would refuse equal values.
    private static IEnumerable<JsonNode?> SpellingsOf(object value) => value switch
    {
        string text => [text],
        char letter => [letter.ToString()],
        bool truth => [truth],
        DateOnly date => [date.ToString("O", CultureInfo.InvariantCulture)],
        Enum constant => NamesOf(constant).DefaultIfEmpty(),
        _ => [Number(value)],
    };

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The trimmer keeps every field of an enum that it keeps.")]
    private static IEnumerable<JsonNode?> NamesOf(Enum constant) =>
        constant.GetType().GetFields(BindingFlags.Public | BindingFlags.Static)
            .Where(field => !field.FieldType.IsDefined(typeof(FlagsAttribute), false) && constant.Equals(field.GetValue(null)))
            .Select(JsonNode? (field) => field.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name ?? field.Name);
}
