using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>What a sub-schema is for, which says which way it may err.</summary>
internal enum Mode
{
    /// <summary>The form of the value and its rules. It accepts at least what passes.</summary>
    Whole,

    /// <summary>Rules only, for a branch. It accepts at least what passes.</summary>
    Loose,

    /// <summary>Rules only, for a branch that will be negated. It accepts at most what passes, so that the negation is loose again.</summary>
    Tight,
}

/// <summary>A value of the document that is being described.</summary>
/// <param name="Place">Its name in omissions.</param>
/// <param name="Direction">How it travels. The items of a list in a patch are plain input.</param>
/// <param name="Mode">What its sub-schema is for.</param>
/// <param name="Shape">Its type on the wire.</param>
/// <param name="Nesting">The schemas that give it and its items their form.</param>
/// <param name="Entity">Its attributes, if it is an entity.</param>
internal sealed record Spot(string Place, JsonSchemaDirection Direction, Mode Mode, TypeShape Shape, Nesting Nesting, EntityShape? Entity)
{
    /// <summary>The shape that <see cref="Entity"/> is a case of.</summary>
    public EntityShape? Parent { get; init; }

    /// <summary>The composites whose branches are being written around this spot.</summary>
    public ImmutableArray<PolicyDescriptor> Choices { get; init; } = [];

    /// <summary>The options for reading that the nested schemas on the way here have.</summary>
    public AttestOptions Reading { get; init; } = AttestOptions.Default;

    public bool IsInput => Direction == JsonSchemaDirection.Input;

    public bool IsOutput => Direction == JsonSchemaDirection.Output;

    public bool IsPatch => Direction == JsonSchemaDirection.Patch;

    /// <summary>What stands in for a check whose verdict is not known.</summary>
    public JsonObject Unknown => Mode == Mode.Tight ? Logic.Never : [];

    /// <summary>Whether an attribute of this entity has a value in the document.</summary>
    public bool Shows(AttributeDescriptor attribute) => IsOutput
        ? !attribute.IsWriteOnly && !Entity!.IsTag(attribute)
        : !attribute.IsReadOnly && !(IsPatch && attribute.IsCreateOnly);

    /// <summary>An attribute or item of this value.</summary>
    public Spot Inner(string place, JsonSchemaDirection direction, TypeShape shape, Nesting nesting)
    {
        var entity = WireShapes.EntityOf(shape, nesting);
        return new(place, direction, Mode, shape, nesting, entity)
        {
            Choices = Choices,
            Reading = entity?.Reading?.Over(Reading) ?? Reading,
        };
    }
}
