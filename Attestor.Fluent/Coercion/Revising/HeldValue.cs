using System.Collections;
using System.Reflection;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Revising;

/// <summary>
/// A value of a <see cref="Revision"/> for an object or a collection that input cannot replace. The copy of its owner
/// gets the revised one in the field that holds it.
/// </summary>
/// <param name="Stored">What the attribute holds.</param>
/// <param name="Input">The input for its revised copy.</param>
internal sealed record HeldValue(object Stored, object Input)
{
    /// <summary>Whether input can replace the value, through a setter or a constructor, or by filling it.</summary>
    public static bool IsReplaceable(AttributeDescriptor attribute, Type owner) => !attribute.IsReadOnly
        && !attribute.IsComputed
        && (Setter.For(owner, attribute, isConstructed: false) is not null || IsConstructed(attribute, owner));

    public static IEnumerable<FieldInfo> FieldsWith(object stored, object owner) =>
        Members.Fields(owner.GetType()).Where(field => !field.FieldType.IsValueType && field.GetValue(owner) == stored);

    public void ReplaceIn(object copy, object revised)
    {
        foreach (var field in FieldsWith(Stored, copy))
        {
            // A getter may show a list under a type for which the reader makes another collection.
            if (field.FieldType.IsInstanceOfType(revised))
            {
                field.SetValue(copy, revised);
            }
            else if (CollectionFiller.IsFillable(field.FieldType) && CollectionTypes.TryCopy(Stored) is { } own)
            {
                field.SetValue(copy, CollectionFiller.Fill(own, (IEnumerable)revised));
            }
        }
    }

    private static bool IsConstructed(AttributeDescriptor attribute, Type owner) => Members.Constructors(owner)
        .SelectMany(constructor => constructor.GetParameters())
        .Any(parameter => Members.IsNamedAfter(attribute.Member, parameter.Name));
}
