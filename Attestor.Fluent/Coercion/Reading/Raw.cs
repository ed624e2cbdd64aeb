using System.Collections;
using System.Data;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Sees objects and lists in input that is not JSON text: dictionaries, sequences, forms, database rows and JSON nodes.</summary>
internal static class Raw
{
    /// <summary>The value inside a wrapper; null for whatever stands for null.</summary>
    public static object? Unwrap(object? raw) => raw switch
    {
        Column column => Unwrap(column.Record.GetValue(column.Ordinal)),
        DBNull or JsonElement { ValueKind: JsonValueKind.Undefined } => null,
        JsonValue value => value.TryGetValue(out JsonElement element) ? element : value.GetValue<object>(),
        FormNode { Members.Count: 0, Values: [null] } => null,
        _ => Nulls.IsNull(raw) ? null : raw,
    };

    public static bool IsBlank(object raw) => raw switch
    {
        string text => string.IsNullOrWhiteSpace(text),
        FormNode { Members.Count: 0, Values: [var only] } => string.IsNullOrWhiteSpace(only),
        _ => false,
    };

    /// <summary>The value as a message may show it.</summary>
    public static object? Shown(object raw) => raw is FormNode form ? form.Values is [.., var last] ? last : null : raw;

    /// <summary>The members of an object; null if the value is none.</summary>
    public static IEnumerable<KeyValuePair<string, object?>>? Members(object raw) => raw switch
    {
        IEnumerable<KeyValuePair<string, object?>> pairs => pairs,
        FormNode form => form.Values.All(string.IsNullOrWhiteSpace) ? form.Members.Select(member => Pair(member.Key, member.Value)) : null,
        IDataRecord record => Enumerable.Range(0, record.FieldCount).Select(i => Pair(record.GetName(i), new Column(record, i))),
        JsonObject node => CanOpen(node) ? node.Select(member => Pair(member.Key, member.Value)) : null,
        _ when Collections.IsDictionary(raw) =>
            Collections.Entries((IEnumerable)raw).Select(entry => Pair(Collections.Text(entry.Key), entry.Value)),
        _ => null,
    };

    /// <summary>The items of a list; null if the value is none.</summary>
    public static IEnumerable? Items(object raw) => raw switch
    {
        FormNode form => form.TryGetItems(out var items) ? items : null,
        string or IDataRecord or JsonObject => null,
        IEnumerable items when !Collections.IsDictionary(raw) => items,
        _ => null,
    };

    public static KeyValuePair<string, object?> Pair(string key, object? value) => new(key, value);

    /// <summary>A parsed node builds its members on first use, and only then finds that a key is repeated or is not valid Unicode.</summary>
    private static bool CanOpen(JsonObject node)
    {
        try
        {
            return node.Count >= 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }
}

/// <summary>A field of a database row, which is fetched only if an attribute wants it.</summary>
internal sealed record Column(IDataRecord Record, int Ordinal);
