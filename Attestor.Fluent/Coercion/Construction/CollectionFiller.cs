using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>Sets a collection that has no setter, by replacing its content.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = CollectionTypes.Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = CollectionTypes.Kept)]
internal sealed class CollectionFiller(AttributeDescriptor attribute) : Setter
{
    public override bool IsInitOnly => false;

    public override bool HasCode => true;

    /// <summary>
    /// Whether the type offers to change its content. One that is declared as read-only is left alone.
    /// </summary>
    public static bool IsFillable(Type type) =>
        type is { IsArray: false, IsValueType: false } && InterfaceOf(type) is not null
        && type.Namespace is not ("System.Collections.Immutable" or "System.Collections.Frozen")
        && !type.Name.StartsWith("ReadOnly", StringComparison.Ordinal);

    /// <summary>Replaces the content of a collection, and returns that.</summary>
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicMethods, typeof(ICollection<>))]
    public static object Fill(object collection, IEnumerable items)
    {
        if (collection is IDictionary dictionary)
        {
            dictionary.Clear();
            foreach (var (key, value) in Collections.Entries(items))
            {
                dictionary[key] = value;
            }

            return collection;
        }

        var face = InterfaceOf(collection.GetType())!;
        var add = MethodInvoker.Create(face.GetMethod(nameof(ICollection<>.Add))!);
        MethodInvoker.Create(face.GetMethod(nameof(ICollection<>.Clear))!).Invoke(collection);
        foreach (var item in items)
        {
            add.Invoke(collection, item);
        }

        return collection;
    }

    public override void Set(object entity, ref Cell cell)
    {
        var collection = CollectionOf(entity);
        var items = (IEnumerable?)cell.Value.Boxed ?? Array.Empty<object>();
        if (items != collection)
        {
            Fill(collection, items);
        }
    }

    /// <summary>Gives a shallow copy a collection of its own, so that filling that leaves the original alone.</summary>
    public void Detach(object copy, object original)
    {
        var shared = CollectionOf(original);
        if (CollectionOf(copy) != shared)
        {
            return;
        }

        var own = CollectionTypes.New(shared.GetType(), Comparers.OwnOf(shared));
        var fields = Members.Fields(copy.GetType());
        foreach (var field in fields.Where(field => own is not null && field.GetValue(copy) == shared))
        {
            field.SetValue(copy, own);
        }

        if (CollectionOf(copy) == shared)
        {
            throw Mistake("a copy of the entity cannot be given a collection of its own");
        }
    }

    private static Type? InterfaceOf(Type type) =>
        type.GetInterfaces().Append(type).FirstOrDefault(face => CollectionTypes.IsOneOf(face, typeof(ICollection<>)));

    private object CollectionOf(object entity) => attribute.StoredIn(entity) switch
    {
        null => throw Mistake("it holds no collection to fill"),
        IList { IsFixedSize: true } or IDictionary { IsReadOnly: true } =>
            throw Mistake("its collection cannot be changed"),
        var held when attribute.IsComputed && held != attribute.StoredIn(entity) =>
            throw Mistake("it gives a new collection each time"),
        var held => held,
    };

    private SchemaException Mistake(string reason) => new(
        $"{TypeNames.Of(attribute.Owner, attribute.MemberName)} has no setter or constructor parameter, and {reason}. "
        + "Add one, or mark the attribute ReadOnly().");
}
