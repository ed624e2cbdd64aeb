using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Nodes;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>Makes the node that finds null among items which are declared non-nullable.</summary>
internal sealed class NullItems : IAttributeVisitor<Node>
{
    /// <summary>Null if the attribute has no such items. A clause that goes through them knows their type, and so spares the reflection.</summary>
    public static Node? Of(AttributeDescriptor? attribute, List<Clause> clauses)
    {
        if (attribute is not { Shape.ForbidsNullItems: true })
        {
            return null;
        }

        Node? node = null;
        for (var i = 0; i < clauses.Count && node is null; i++)
        {
            node = clauses[i].Node?.SeekingNull(attribute.Shape.Item!);
        }

        return node ?? attribute.Accept(new NullItems());
    }

    public Node Visit<T, TValue>(AttributeDescriptor<T, TValue> attribute) => Of<TValue>(attribute.Shape);

    /// <summary>The item type is known only by reflection. Under Native AOT the items are therefore read as objects.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "The method puts no demands on the members of its type arguments.")]
    public static Node<T> Of<T>(TypeShape collection) => RuntimeFeature.IsDynamicCodeSupported && typeof(T) == collection.Type
        ? (Node<T>)typeof(NullItems).GetMethod(nameof(Typed))!.MakeGenericMethod(typeof(T), collection.Item!.Type).Invoke(null, [collection])!
        : Typed<T, object?>(collection);

    public static Node<T> Typed<T, TItem>(TypeShape collection)
    {
        var item = collection.Item!;
        return new EachNode<T, TItem>(item.ForbidsNullItems ? Of<TItem>(item) : new EmptyNode<TItem>(), null, null, collection.Key is not null, item);
    }
}
