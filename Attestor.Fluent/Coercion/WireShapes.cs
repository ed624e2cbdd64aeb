using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion;

/// <summary>Decides, for input and output alike, whether a value is an object on the wire.</summary>
internal static class WireShapes
{
    /// <summary>
    /// Null if the value has a declared conversion, follows no schema, or follows only one that adds rules to a single
    /// value or a collection.
    /// </summary>
    public static EntityShape? EntityOf(TypeShape shape, Nesting nesting) =>
        shape.Conversion is not null ? null : EntityShape.Of(shape.Underlying, nesting, shape.Notation) switch
        {
            { Attributes.IsEmpty: true, Cases.IsEmpty: true }
                when shape.Item is not null || Scalars.For(shape.Underlying) is not null => null,
            var entity => entity,
        };

    /// <summary>What joins the items in one text, if the shape is a list of single values that may come so.</summary>
    public static char? SeparatorOf(TypeShape shape) =>
        shape is { Notation.Separator: { } separator, Key: null, Item: { } item }
        && Scalars.For(shape) is null && Scalars.For(item) is not null
            ? separator
            : null;
}
