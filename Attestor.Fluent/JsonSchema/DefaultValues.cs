using System.Collections;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Output;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>Spells a default as the input that would give it.</summary>
internal static class DefaultValues
{
    /// <summary>Null for null, for a secret, and where the spelling is not known: behind a writer, or for an entity.</summary>
    public static JsonNode? Of(Spot spot, AttributeDescriptor attribute, object? value)
    {
        try
        {
            return attribute.IsSensitive || attribute.IsWriteOnly || attribute.Writer is not null ? null : Spell(spot, value);
        }
        catch (Exception error) when (error is SchemaException or ArgumentException)
        {
            // NaN and an undefined member of an enum can be stored, but no input gives them.
            return null;
        }
    }

    private static JsonNode? Spell(Spot spot, object? value)
    {
        if (Nulls.IsNull(value) || spot.Entity is not null)
        {
            return null;
        }

        if (Scalars.For(spot.Shape) is { } scalar)
        {
            using var output = JsonOutput.Rent();
            scalar.WriteJson(output.Json, value);
            return JsonNode.Parse(output.Finish().ToText());
        }

        if (spot.Shape.Item is null || value is not IEnumerable items)
        {
            return null;
        }

        var item = spot.Inner(spot.Place, spot.Direction, spot.Shape.Item, spot.Nesting.Items);
        if (spot.Shape.Key is null)
        {
            return SpellAll(item, items.Cast<object?>()) is { } nodes ? new JsonArray(nodes) : null;
        }

        var entries = Collections.Entries(items).ToList();
        return Scalars.For(spot.Shape.KeyShape!) is { } keys
            && SpellAll(item, entries.Select(entry => entry.Value)) is { } values
            ? new JsonObject(entries.Zip(values, (entry, node) => KeyValuePair.Create(keys.ToText(entry.Key), node)))
            : null;
    }

    /// <summary>Null if one of the values has no spelling.</summary>
    private static JsonNode?[]? SpellAll(Spot spot, IEnumerable<object?> values)
    {
        var spelled = values.Select(value => (IsNull: Nulls.IsNull(value), Node: Spell(spot, value))).ToList();
        return spelled.TrueForAll(one => one.IsNull || one.Node is not null) ? [.. spelled.Select(one => one.Node)] : null;
    }
}
