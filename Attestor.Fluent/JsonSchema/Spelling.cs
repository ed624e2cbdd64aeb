using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Output;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>
/// Spells defaults and examples as a document would have them. Each method gives one node, which may be null, or none
/// if the spelling is not known.
/// </summary>
internal static class Spelling
{
    /// <summary>An example that nests deeper probably contains itself.</summary>
    private const int MaxDepth = 32;

    /// <summary>Null for null, for a secret, behind a writer, and for what holds an entity.</summary>
    public static JsonNode? OfDefault(Spot spot, AttributeDescriptor attribute, object? value) =>
        attribute.IsSensitive || attribute.IsWriteOnly || attribute.Writer is not null
            ? null
            : Of(spot, value, levels: 0).FirstOrDefault();

    public static JsonNode Of(CaseTag tag) => tag.Number is { } number ? number : tag.Value;

    public static JsonNode?[] OfEntity(Spot spot, object entity) => OfEntity(spot, entity, MaxDepth);

    public static JsonNode?[] OfValue(Spot owner, AttributeDescriptor attribute, object? stored) =>
        OfAttribute(owner, attribute, entity: null, stored, MaxDepth);

    /// <param name="spot">The place of the value.</param>
    /// <param name="value">The value.</param>
    /// <param name="levels">How many entities may yet be entered.</param>
    private static JsonNode?[] Of(Spot spot, object? value, int levels)
    {
        if (Nulls.IsNull(value))
        {
            return [null];
        }

        if (spot.Entity is not null)
        {
            return OfEntity(spot, value, levels);
        }

        if (Scalars.For(spot.Shape) is { } scalar)
        {
            return OfScalar(scalar, value);
        }

        return spot.Shape.Item is not null && value is IEnumerable items and not JsonNode
            ? OfCollection(spot, items, levels)
            : levels > 0 ? OfUntyped(value) : [];
    }

    private static JsonNode?[] OfScalar(Scalar scalar, object value)
    {
        try
        {
            using var output = JsonOutput.Rent();
            scalar.WriteJson(output.Json, value);
            return [JsonNode.Parse(output.Finish().ToText())];
        }
        catch (Exception error) when (error is SchemaException or ArgumentException)
        {
            // NaN and an undefined member of an enum can be stored, but no input gives them.
            return [];
        }
    }

    private static JsonNode?[] OfUntyped(object value) => value switch
    {
        JsonNode node => [node.DeepClone()],
        JsonElement element => [JsonNode.Parse(element.GetRawText())],
        _ => Scalars.For(value.GetType()) is { } scalar ? OfScalar(scalar, value) : [],
    };

    private static JsonNode?[] OfCollection(Spot spot, IEnumerable items, int levels)
    {
        var item = spot.Inner(spot.Place, spot.Direction, spot.Shape.Item!, spot.Nesting.Items);
        if (spot.Shape.Key is null)
        {
            var all = items.Cast<object?>().ToList();
            JsonNode?[] nodes = [.. all.SelectMany(one => Of(item, one, levels))];
            return nodes.Length == all.Count ? [new JsonArray(nodes)] : [];
        }

        if (Scalars.For(spot.Shape.KeyShape!) is not { } keys)
        {
            return [];
        }

        JsonObject entries = [];
        foreach (var (key, value) in Collections.Entries(items))
        {
            if (Of(item, value, levels) is not [var node])
            {
                return [];
            }

            entries[keys.ToText(key)] = node;
        }

        return [entries];
    }

    private static JsonNode?[] OfEntity(Spot spot, object entity, int levels)
    {
        var shape = spot.Entity!.Cases.IsEmpty ? spot.Entity : spot.Entity.CaseOf(entity);
        if (shape is null || levels == 0)
        {
            return [];
        }

        var owner = spot with { Entity = shape };
        JsonObject json = new(shape.Tags.Select(tag => KeyValuePair.Create(tag.Key, (JsonNode?)Of(tag))));
        foreach (var attribute in shape.Attributes.Where(own => owner.Shows(own) && !shape.IsTag(own)))
        {
            if (OfAttribute(owner, attribute, entity, attribute.StoredIn(entity), levels - 1) is not [var node])
            {
                return [];
            }

            if (!attribute.CollectsUnknownKeys)
            {
                json[attribute.Name] = node;
                continue;
            }

            foreach (var (key, value) in node as JsonObject ?? [])
            {
                json.TryAdd(key, value?.DeepClone());
            }
        }

        return [json];
    }

    /// <summary>What a reader gives is taken to be what a writer of the same type would want.</summary>
    private static JsonNode?[] OfAttribute(
        Spot owner, AttributeDescriptor attribute, object? entity, object? stored, int levels)
    {
        var isConverted = owner.IsOutput ? attribute.Reader is not null : attribute.InputType != attribute.ValueType;
        if (!isConverted || Nulls.IsNull(stored))
        {
            return Of(Inner(attribute.Shape), stored, levels);
        }

        if (attribute.Reader is { } reader && (owner.IsOutput || reader.To == attribute.InputType))
        {
            var needsEntity = reader.Given?.GetType().GenericTypeArguments.Length > 2;
            return entity is null && needsEntity
                ? []
                : Of(Inner(attribute.OutputShape), reader.Apply(entity, stored), levels);
        }

        // Without a reader, output writes the stored value, and a writer of text has to read that back.
        var written = attribute.Reader is null ? Of(Inner(attribute.Shape), stored, levels) : [];
        var isText = written is [JsonValue value] && value.GetValueKind() == JsonValueKind.String;
        return isText && attribute.InputType == typeof(string) ? written : [];

        Spot Inner(TypeShape shape) => owner.Inner(owner.Place, owner.Direction, shape, attribute.Nesting);
    }
}
