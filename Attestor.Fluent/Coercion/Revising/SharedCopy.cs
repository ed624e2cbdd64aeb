using System.Reflection;
using Attestor.Fluent.Coercion.Construction;

namespace Attestor.Fluent.Coercion.Revising;

/// <summary>
/// The one copy of an object to which several references lead. It exists before its revisions are applied, so that the
/// parts of the object can refer back to it, and takes over what each of those changes.
/// </summary>
internal sealed class SharedCopy
{
    private readonly object original;
    private readonly DetachedCollections collections;

    public SharedCopy(object original, Type declared)
    {
        this.original = original;
        Instance = new Tracking(original.GetType(), declared).Clone(original);

        // The setter of a back reference may add its owner to a list here.
        collections = new(Instance, original);
    }

    public object Instance { get; }

    /// <summary>Takes over the fields in which another copy differs from the original.</summary>
    public void Merge(object revised)
    {
        collections.ShareUnchanged();
        foreach (var field in Members.Fields(Instance.GetType()).Where(field => Differs(field, revised)))
        {
            field.SetValue(Instance, field.GetValue(revised));
        }
    }

    private bool Differs(FieldInfo field, object revised) => field.FieldType.IsValueType
        ? !Equals(field.GetValue(original), field.GetValue(revised))
        : field.GetValue(original) != field.GetValue(revised);
}
