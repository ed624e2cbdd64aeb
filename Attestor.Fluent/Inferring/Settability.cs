using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring;

/// <summary>Finds the attributes of an inferred type that input cannot set, and those that it need not.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class Settability(Contract contract)
{
    public SchemaParts Mark(SchemaParts parts)
    {
        var constructor = ConstructorOf(parts);
        var blank = new Lazy<object?>(() => BlankInstance.Of(contract.Type, constructor));
        return parts.Set(attribute => attribute.Settings.With(TraitsOf(attribute, constructor, blank)));
    }

    private static bool Takes(ConstructorInfo? constructor, AttributeDescriptor attribute) =>
        constructor?.GetParameters().Any(parameter => Members.IsFor(parameter, attribute.Member)) == true;

    private static bool IsMeantForInput(AttributeDescriptor attribute) =>
        attribute.Writer is not null || attribute.IsCreateOnly || attribute.IsWriteOnly;

    private static bool HoldsOwnCollection(AttributeDescriptor attribute, object? blank) =>
        BlankInstance.ValueOf(attribute, blank) is { } held and not (IList { IsFixedSize: true })
        && CollectionFiller.IsFillable(held.GetType())
        && held == BlankInstance.ValueOf(attribute, blank);

    /// <summary>
    /// The serializer's constructor. Where it has none, or would leave a struct at its default, the one that parsing
    /// will call.
    /// </summary>
    private ConstructorInfo? ConstructorOf(SchemaParts parts)
    {
        if (contract.Constructor is { } chosen && !contract.Type.IsValueType)
        {
            return chosen;
        }

        // A member that no constructor takes is about to be output only, and must not sway the choice.
        var all = Members.Constructors(contract.Type);
        var taken = parts.Attributes.RemoveAll(attribute => !all.Any(candidate => Takes(candidate, attribute)));
        return Blueprints.ForCreating(contract.Type, taken, parts.Ignored, isInferred: true).Chosen;
    }

    private AttributeTraits TraitsOf(AttributeDescriptor attribute, ConstructorInfo? constructor, Lazy<object?> blank)
    {
        var member = contract.Find(attribute.MemberName);
        if (Takes(constructor, attribute))
        {
            return AttributeTraits.None;
        }

        if (member is { HasSetter: false, IsPopulated: false } && !IsMeantForInput(attribute))
        {
            var isFilled = CollectionFiller.IsFillable(attribute.ValueType)
                && Members.Writable(contract.Type, attribute.Member) is null
                && HoldsOwnCollection(attribute, blank.Value);
            return isFilled ? AttributeTraits.Optional : AttributeTraits.ReadOnly;
        }

        var isInitialized = !attribute.IsNullable && BlankInstance.ValueOf(attribute, blank.Value) is not null;
        return isInitialized && !attribute.RequiresKey ? AttributeTraits.Optional : AttributeTraits.None;
    }
}
