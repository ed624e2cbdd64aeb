using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>One export: what its parts share, and what they have left out so far.</summary>
internal sealed class Exporter(string context, bool rejectsUnknownKeys)
{
    private readonly List<JsonSchemaOmission> omissions = [];

    public bool RejectsUnknownKeys(Spot spot) =>
        spot.Reading.Over(new() { RejectUnknownKeys = rejectsUnknownKeys }).RejectUnknownKeys;

    public Demands Demands { get; } = new();

    public Definitions Definitions { get; } = new(context);

    public ValueSchemas Values => field ??= new(this);

    public EntitySchemas Entities => field ??= new(this);

    public RuleSchemas Rules => field ??= new(this);

    public JsonSchemaExport Export(SchemaDescriptor schema, JsonSchemaDirection direction)
    {
        var root = new Spot(
            TypeNames.Of(schema.ValueType), direction, Mode.Whole, TypeShape.Of(schema.ValueType), Nesting.None, EntityShape.Of(schema));
        var document = new JsonObject { ["$schema"] = "https://json-schema.org/draft/2020-12/schema" };
        document.Absorb(Entities.Inline(root, [new(schema, context)]));
        if (Definitions.Schemas.Count > 0)
        {
            document["$defs"] = Definitions.Schemas;
        }

        return new(document, [.. omissions.Distinct()]);
    }

    /// <summary>Lists a check as left out, and gives what stands in for it.</summary>
    public JsonObject Omit(Spot spot, string key, string reason)
    {
        omissions.Add(new(spot.Place, key, reason));
        return spot.Unknown;
    }

    /// <summary>Lists the demands that have an obstacle, and gives what stands in for them all.</summary>
    public JsonObject OmitBlocked(Spot spot, IEnumerable<Demand> demands) =>
        Logic.All(demands.Where(demand => demand.Obstacle is not null).Select(demand => Omit(spot, demand.Name, demand.Obstacle!)));
}
