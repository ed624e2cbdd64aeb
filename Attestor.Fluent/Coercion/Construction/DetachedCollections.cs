using System.Collections;
using System.Reflection;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>Gives a shallow copy collections of its own while setters run, so that one which fills a collection changes only one object.</summary>
internal sealed class DetachedCollections
{
    private readonly List<(FieldInfo Field, IEnumerable Shared, IEnumerable Own)> detached = [];
    private readonly object copy;

    public DetachedCollections(object copy, object original)
    {
        this.copy = copy;
        foreach (var field in Members.Fields(copy.GetType()))
        {
            if (field.GetValue(copy) is IEnumerable held && held == field.GetValue(original) && CollectionTypes.TryCopy(held) is IEnumerable own)
            {
                field.SetValue(copy, own);
                detached.Add((field, held, own));
            }
        }
    }

    /// <summary>A collection that no setter has touched is the same object again, as it would be in any other copy.</summary>
    public void ShareUnchanged()
    {
        foreach (var (field, shared, own) in detached)
        {
            if (field.GetValue(copy) == own && own.Cast<object?>().SequenceEqual(shared.Cast<object?>()))
            {
                field.SetValue(copy, shared);
            }
        }
    }
}
