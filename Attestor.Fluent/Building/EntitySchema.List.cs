namespace Attestor.Fluent;

// The schemas of documents that are a list of these entities.
public sealed partial class EntitySchema<T>
{
    /// <summary>
    /// The schema of a list of these entities as the root of a document, with this schema's options. Keep the result.
    /// </summary>
    public ListSchema<IReadOnlyList<T>> AsList() => AsList(Policy.For<IReadOnlyList<T>>());

    /// <summary>The same for any type of list, with rules on the list as a whole.</summary>
    /// <typeparam name="TList">An array, list or set of the entities.</typeparam>
    /// <param name="rules">The rules, such as <c>Policy.For&lt;List&lt;Line&gt;&gt;().MinCount(1)</c>.</param>
    public ListSchema<TList> AsList<TList>(Policy<TList> rules)
        where TList : IEnumerable<T>
    {
        var item = Policy.For<T>().Required().Follow(this);
        return new(Policy.For<TList>().Required().Follow(rules).Each(item).Descriptor, Descriptor, Defaults);
    }
}
