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
    /// <summary>The value of a column, also of one that a path has led to; any other value as it is.</summary>
    public static object? Fetch(object? raw) => raw switch
    {
        Column column => column.Record.GetValue(column.Ordinal),
        FormNode { Only: { IsText: false, Key.IsAtItemMark: false } field } => field.Value,
        _ => raw,
    };

    /// <summary>The value inside a wrapper; null for whatever stands for null.</summary>
    public static object? Unwrap(object? raw) => Fetch(raw) switch
    {
        FormNode form => form.Only is { Value: null } ? null : form,
        DBNull or JsonElement { ValueKind: JsonValueKind.Undefined } => null,
        JsonDocument document => document.RootElement,
        JsonValue value => value.TryGetValue(out JsonElement element) ? element : value.GetValue<object>(),
        var value => Nulls.IsNull(value) ? null : value,
    };

    /// <summary>The value as a message may show it.</summary>
    public static object? Shown(object raw) => raw is FormNode form ? form.Values().LastOrDefault()?.Value : raw;

    /// <summary>The members of an object; null if the value is none. A form can be asked only once.</summary>
    public static IEnumerable<KeyValuePair<string, object?>>? Members(object raw, Intake intake) => raw switch
    {
        FormNode form => form.IsObject()
            ? form.TakeMembers(intake.Options.MaxItems).ConvertAll(member => Pair(member.Key, member.Value))
            : null,
        IEnumerable<KeyValuePair<string, object?>> pairs => pairs,
        IDataRecord record =>
            Enumerable.Range(0, record.FieldCount).Select(i => Pair(record.GetName(i), new Column(record, i))),
        JsonObject node => CanOpen(node) ? node.Select(member => Pair(member.Key, member.Value)) : null,
        _ when Collections.IsDictionary(raw) =>
            Collections.Entries((IEnumerable)raw).Select(entry => Pair(Collections.Text(entry.Key), entry.Value)),
        _ => null,
    };

    /// <summary>The items of a list; null if the value is none. A form that is one can be asked only once.</summary>
    public static IEnumerable? Items(object raw, Intake intake) => raw switch
    {
        FormNode form => FormCollections.IsList(form) ? FormCollections.TakeItems(form, intake.Options.MaxItems) : null,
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
