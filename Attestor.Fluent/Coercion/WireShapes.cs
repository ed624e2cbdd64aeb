using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion;

/// <summary>Decides, for input and output alike, whether a value is an object on the wire.</summary>
internal static class WireShapes
{
    /// <summary>Null if the value follows no schema, or only one that adds rules to a single value or a collection.</summary>
    public static EntityShape? EntityOf(TypeShape shape, Nesting nesting) => EntityShape.Of(shape.Underlying, nesting) switch
    {
        { Attributes.IsEmpty: true, Cases.IsEmpty: true } when shape.Item is not null || Scalars.For(shape.Underlying) is not null => null,
        var entity => entity,
    };
}
