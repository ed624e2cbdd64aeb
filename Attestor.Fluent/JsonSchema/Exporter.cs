using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>One export: what its parts share, and what they have left out so far.</summary>
/// <param name="options">Gives the contexts, and whether unknown keys are refused.</param>
internal sealed class Exporter(AttestOptions options)
{
    private readonly List<JsonSchemaOmission> omissions = [];

    /// <summary>Whether the export tells clients what to send, and not all that the server takes.</summary>
    public bool IsForOpenApi { get; init; }

    /// <summary>Gives the keywords of a type that has no form in JSON; null for any other.</summary>
    public Func<Type, JsonObject?>? DescribeType { get; init; }

    private ContextSet Context { get; } = new(options.ContextNames);

    public Demands Demands { get; } = new();

    public Definitions Definitions => field ??= new(Context);

    public ValueSchemas Values => field ??= new(this);

    public EntitySchemas Entities => field ??= new(this);

    public RuleSchemas Rules => field ??= new(this);

    public bool RejectsUnknownKeys(Spot spot) => spot.Reading.Over(options).RejectUnknownKeys;

    public JsonSchemaExport Export(SchemaDescriptor schema, JsonSchemaDirection direction)
    {
        Check(schema, direction);
        var shape = TypeShape.Of(schema.ValueType);
        var root = new Spot(
            TypeNames.Of(shape.Type), direction, Mode.Whole, shape, Nesting.None, EntityShape.Of(schema));
        return Finish(Entities.Inline(root, [new(schema, Context)]));
    }

    public JsonSchemaExport Export<TList>(ListSchema<TList> schema, JsonSchemaDirection direction)
    {
        Check(schema.Items, direction);
        var root = new Spot(
            TypeNames.Of(typeof(TList)), direction, Mode.Whole, schema.Shape, new([schema.Descriptor]), Entity: null);
        return Finish(Values.Of(root, Demands.Leaves([new(schema.Descriptor, Context)]), allowsNull: false));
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

    private void Check(SchemaDescriptor schema, JsonSchemaDirection direction)
    {
        foreach (var context in Context.Names)
        {
            ArgumentException.ThrowIfNullOrWhiteSpace(context);
            schema.RequireContext(context);
        }

        if (!Enum.IsDefined(direction))
        {
            throw new ArgumentOutOfRangeException(nameof(direction), direction, "Use Input, Output or Patch.");
        }
    }

    private JsonSchemaExport Finish(JsonObject root)
    {
        var document = new JsonObject { ["$schema"] = "https://json-schema.org/draft/2020-12/schema" };
        document.Absorb(root);
        if (Definitions.Schemas.Count > 0)
        {
            document["$defs"] = Definitions.Schemas;
        }

        return new(document, [.. omissions.Distinct()]);
    }
}
