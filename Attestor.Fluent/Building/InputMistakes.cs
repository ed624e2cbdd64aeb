using Attestor.Fluent.Coercion;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Building;

/// <summary>Finds the steps about input that do not fit their attribute, or one another.</summary>
internal static class InputMistakes
{
    private const AttributeTraits Checked = AttributeTraits.NullAsDefault | AttributeTraits.CollectUnknownKeys;

    public static void Check(SchemaParts parts)
    {
        foreach (var attribute in parts.Attributes)
        {
            if (attribute.HasSettings)
            {
                Check(attribute, parts);
            }
        }
    }

    private static void Check(AttributeDescriptor attribute, SchemaParts parts)
    {
        var settings = attribute.Settings;
        if (settings.Aliases.IsEmpty && (settings.Traits & Checked) == 0
            && ReferenceEquals(settings.Notation, Notation.None))
        {
            return;
        }

        if ((InKeys(attribute, parts) ?? InValues(attribute.Within(parts.Conversions))) is { } problem)
        {
            throw new SchemaException($"{TypeNames.Of(attribute.Owner, attribute.MemberName)} {problem}");
        }
    }

    private static string? InKeys(AttributeDescriptor attribute, SchemaParts parts)
    {
        var others = parts.Attributes.Remove(attribute);
        var taken = others.SelectMany(other => other.Keys).Append(parts.Discriminator);
        if (attribute.Aliases.Intersect(taken).FirstOrDefault() is { } alias)
        {
            return $"has the alias \"{alias}\", which is another key of the schema too. Remove one of the two.";
        }

        return !attribute.CollectsUnknownKeys ? null
            : others.Any(other => other.CollectsUnknownKeys)
                ? "is one of two attributes that collect unknown keys. Keep CollectUnknownKeys() on one."
            : !attribute.Aliases.IsEmpty || attribute.RequiresKey
                ? "collects unknown keys, so it has no key of its own. Remove Alias(…) and RequireKey()."
            : InputOf(attribute).Key != typeof(string) || attribute.OutputShape.Key != typeof(string)
                ? "cannot hold unknown keys. Make it a dictionary with string keys, or a JsonObject."
            : null;
    }

    private static string? InValues(AttributeDescriptor attribute)
    {
        if (attribute is { TakesNullAsDefault: true, HasDefault: false })
        {
            return "has NullAsDefault() but no default. Add Default(…).";
        }

        var notation = attribute.Settings.Notation;
        List<TypeShape> shapes = [.. Levels(InputOf(attribute)), .. Levels(attribute.OutputShape)];
        foreach (var conversion in notation.Own.Cast<ValueConversion>())
        {
            if (shapes.Find(shape => conversion.Converts(shape.Type)) is not { } converted)
            {
                return $"is of type {TypeNames.Of(attribute.InputType)}, but one of its steps converts "
                    + $"{conversion.Subject}. Remove that step, or add a Writer that takes such a value.";
            }

            // This throws for a pattern that does not fit the type.
            conversion.ScalarOf(converted);
        }

        return notation.Separator is not null && !shapes.Exists(shape => WireShapes.SeparatorOf(shape) is not null)
            ? $"is of type {TypeNames.Of(attribute.InputType)}, which is no list of single values. Remove SplitOn(…)."
            : null;
    }

    private static TypeShape InputOf(AttributeDescriptor attribute) =>
        attribute.Writer is null ? attribute.Shape : attribute.WriterShape;

    /// <summary>A shape, its items and keys at any depth, and the types that stand for those on the wire.</summary>
    private static IEnumerable<TypeShape> Levels(TypeShape? shape) => shape is null ? [] :
    [
        shape,
        .. Levels(shape.KeyShape),
        .. Levels(shape.Item),
        .. Levels(shape.Conversion is ValueConversion { WireType: { } wire } ? TypeShape.Of(wire) : null),
    ];
}
