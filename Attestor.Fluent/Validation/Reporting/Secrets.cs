using System.Collections;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Reporting;

/// <summary>The values of the sensitive attributes around a failure, which are masked wherever a rule has passed them on.</summary>
internal sealed class Secrets(object value, Secrets? outer)
{
    public const string Mask = "***";

    private readonly string text = Collections.Text(value);

    public static Secrets? Of(object? value, Secrets? outer) => Nulls.IsNull(value) || value is "" ? outer : new(value, outer);

    public static Secrets? In(object entity, SchemaDescriptor schema, Secrets? outer) => schema.Attributes
        .Where(attribute => attribute.IsSensitive || attribute.SensitiveSchema is not null)
        .Where(attribute => !Accessors.IsComputed(attribute.Member) || IsSafeToCompute(attribute, entity, schema))
        .Aggregate(outer, (secrets, attribute) => attribute.StoredIn(entity) is var stored && attribute.IsSensitive
            ? Of(stored, secrets)
            : Nulls.IsNull(stored) ? secrets : In(stored, attribute.SensitiveSchema!, secrets));

    /// <summary>The failure and the value that it is about, with no secret left in them.</summary>
    public static (Failure, object?) Hide(Failure failure, Rule? rule, object? value, bool isSensitive, Secrets? secrets)
    {
        secrets = isSensitive ? Of(value, secrets) : secrets;
        var hidesAll = isSensitive && failure.RevealsValue;

        // The settings of a rule elsewhere were fixed before there was a secret, so a short one is part of them only by chance.
        var inPart = isSensitive || failure.Arguments != rule?.Given;
        var arguments = failure.Arguments.Select(argument => hidesAll || secrets?.ShowIn(argument, inPart) == true ? Mask : argument);
        return (failure with { Arguments = arguments }, isSensitive || secrets?.ShowIn(value, inPart: true) == true ? Mask : value);
    }

    private static bool IsSafeToCompute(AttributeDescriptor attribute, object entity, SchemaDescriptor schema) =>
        (attribute.Rules.IsEmpty || attribute.Rules.Any(rule => !rule.IsConditional)) && !schema.Attributes.Any(other => IsMissing(other, entity));

    private static bool IsMissing(AttributeDescriptor attribute, object entity) =>
        attribute.Shape.ForbidsNull && !Accessors.IsComputed(attribute.Member) && Nulls.IsNull(attribute.StoredIn(entity));

    private bool ShowIn(object? shown, bool inPart) => !Nulls.IsNull(shown) && (Equals(shown, value) || outer?.ShowIn(shown, inPart) == true || shown switch
    {
        // A bound is no copy of the secret just because they have a digit in common.
        IFormattable or bool or System.Reflection.MemberInfo or ComputedBound => false,
        IEnumerable items and not string => items.Cast<object?>().Take(1_000)
            .Any(item => Equals(item, value) || (inPart && item is string line && line.Contains(text, StringComparison.Ordinal))),
        _ => inPart && Collections.Text(shown).Contains(text, StringComparison.Ordinal),
    });
}
