using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>Describes one value: null, its form on the wire, and its items.</summary>
internal sealed class ValueSchemas(Exporter exporter)
{
    private const string NumberPattern = @"^-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?$";

    private const string Converted = "It checks the value, which a conversion spells in another way.";
    private const string Joined = "The items may come joined in one text, which is not checked.";

    public static bool AllowsNull(TypeShape shape, List<Demand> leaves) => shape.IsNullable && !leaves.Exists(leaf => leaf.RejectsNull);

    /// <summary>The value, which may be null.</summary>
    public JsonObject Of(Spot spot, List<Demand> leaves, bool allowsNull)
    {
        // A check that is left out may be one that is asked about null, so it stays outside.
        var blocked = exporter.OmitBlocked(spot, leaves);
        var present = Present(spot, leaves.FindAll(leaf => leaf.Obstacle is null));

        // Output writes a JsonElement as it is, though it be a JSON null.
        allowsNull |= spot.IsOutput && spot.Mode == Mode.Whole && spot.Shape.Underlying.IsAssignableFrom(typeof(JsonElement));
        var needsNullTest = spot.Mode == Mode.Whole ? spot.Entity is null : spot.Shape.IsNullable;
        return Logic.All(allowsNull ? Logic.OrNull(present) : needsNullTest ? Logic.NotNull(present) : present, blocked);
    }

    /// <summary>A value that is no entity and not null.</summary>
    public JsonObject Plain(Spot spot, List<Demand> leaves)
    {
        var isJoined = WireShapes.SeparatorOf(spot.Shape) is not null;
        var obstacle = spot.Shape.Conversion is not null ? Converted : isJoined && spot.Mode != Mode.Whole
            ? Joined : null;
        var sorted = exporter.Demands.Sort(
            spot, leaves.ConvertAll(leaf => leaf.Blocked(OnlyRejectsNull(leaf) ? null : obstacle)));
        var onItems = sorted.Own.FindAll(leaf => leaf is { Obstacle: null, Policy.Kind: PolicyKind.Each });
        var (type, isCollection) = (spot.Shape.Underlying, IsCollection(spot));
        return Logic.All(
            isCollection ? Collection(spot, onItems) : spot.Mode == Mode.Whole ? Single(spot, type) : [],
            exporter.Rules.Of(spot, isCollection ? sorted.Own.Except(onItems) : sorted.Own),
            exporter.OmitBlocked(spot, sorted.ByMember.SelectMany(member => member).Select(demand => demand.Blocked(Reasons.NotInDocument))));
    }

    /// <summary>The items of a collection, or the values of a dictionary.</summary>
    public JsonObject Items(Spot spot, List<Demand> onItems)
    {
        var isMerged = spot.IsPatch && spot.Shape.Key is not null;
        var direction = spot.IsPatch && !isMerged ? JsonSchemaDirection.Input : spot.Direction;
        var item = spot.Inner($"{spot.Place}[]", direction, spot.Shape.Item!, spot.Nesting.Items);
        var leaves = exporter.Demands.Leaves(onItems.Select(each => each.Child));
        if (item.Entity is not null && Duplicates.AreDropped(spot) && Duplicates.MayDifferInContent(item.Entity))
        {
            leaves = leaves.ConvertAll(leaf => leaf.Blocked(Reasons.Set));
        }

        var holdsNull = spot.Shape.Key is not null && item.Shape.Type == typeof(JsonElement);
        return Of(item, leaves, isMerged || holdsNull || AllowsNull(item.Shape, leaves));
    }

    private static bool OnlyRejectsNull(Demand leaf) => leaf.Policy.Rule?.ToJsonSchema() is { Count: 0 };

    private static bool IsDescribed(Spot spot) =>
        spot.IsOutput && spot.Shape.Conversion is null && typeof(IDescribed).IsAssignableFrom(spot.Shape.Underlying);

    private static bool IsCollection(Spot spot) =>
        spot.Shape.Item is not null && !IsDescribed(spot) && !JsonTreeReader.Reads(spot.Shape.Underlying)
        && Scalars.For(spot.Shape) is null;

    private JsonObject Present(Spot spot, List<Demand> leaves) => spot.Entity is null ? Plain(spot, leaves) : Logic.All(
        exporter.Entities.Reference(spot, leaves.FindAll(leaf => leaf.IsStructural)),
        exporter.Rules.Of(spot, leaves.Where(leaf => !leaf.IsStructural)));

    private JsonObject Single(Spot spot, Type type)
    {
        if (IsDescribed(spot))
        {
            // It is written by its own schema, which only the instance knows.
            return Logic.All(Logic.OfType("object"), exporter.Omit(spot, "schema", Reasons.NoSchema));
        }

        if (Scalars.For(spot.Shape) is { } scalar)
        {
            return Of(spot, scalar);
        }

        return type == typeof(JsonObject) ? Logic.OfType("object")
            : type == typeof(JsonArray) ? Logic.OfType("array")
            : type == typeof(JsonValue) && !spot.IsOutput ? new() { ["type"] = new JsonArray("string", "number", "boolean") }
            : type == typeof(object) || JsonTreeReader.Reads(type) ? []
            : exporter.DescribeType?.Invoke(type) ?? exporter.Omit(spot, "schema", Reasons.NoSchema);
    }

    private JsonObject Of(Spot spot, Scalar scalar)
    {
        var schema = scalar.ToJsonSchema();
        if (exporter.IsForOpenApi)
        {
            Formats.AddTo(schema, spot.Shape.Underlying);
        }

        return Logic.All(
            schema, scalar.MayRefuse && !spot.IsOutput ? exporter.Omit(spot, "invalid_format", Reasons.Refusal) : []);
    }

    private JsonObject Collection(Spot spot, List<Demand> onItems)
    {
        // A patch replaces a list, but merges into a dictionary, where null removes an entry.
        var isDictionary = spot.Shape.Key is not null;
        var isMerged = spot.IsPatch && isDictionary;
        if (isMerged && spot.Mode != Mode.Whole)
        {
            return exporter.OmitBlocked(spot, onItems.Select(each => each.Blocked(Reasons.Merged)));
        }

        var items = Items(spot, onItems);
        JsonObject schema = spot.Mode == Mode.Whole ? Logic.OfType(isDictionary ? "object" : "array") : [];

        // A client need not know that it could also join the items.
        var mayBeJoined = WireShapes.SeparatorOf(spot.Shape) is not null && (spot.IsOutput || !exporter.IsForOpenApi);
        if (spot.Mode == Mode.Whole && mayBeJoined)
        {
            schema["type"] = new JsonArray("string", "array");
            schema.Absorb(spot.IsOutput ? [] : exporter.Omit(spot, "invalid_format", Joined));
        }

        if (spot.Mode == Mode.Whole && isDictionary && Keys(spot) is { Count: > 0 } keys)
        {
            schema["propertyNames"] = keys;
        }

        if (items.Count > 0)
        {
            schema[isDictionary ? "additionalProperties" : "items"] = items;
        }

        return schema;
    }

    private JsonObject Keys(Spot spot)
    {
        var schema = Scalars.For(spot.Shape.KeyShape!) is { } scalar
            ? Of(spot, scalar)
            : exporter.Omit(spot, "schema", Reasons.NoSchema);
        var type = schema["type"] is JsonValue single ? (string?)single : null;
        schema.Remove("type");
        return type switch
        {
            "boolean" => new() { ["enum"] = new JsonArray("true", "false") },
            "integer" or "number" =>
                Logic.All(new JsonObject { ["pattern"] = NumberPattern }, exporter.Omit(spot, "out_of_range", Reasons.NumericKeys)),
            _ => schema,
        };
    }
}
