using System.Collections;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Construction;

public class OwnCollectionTests
{
    [Test]
    public void A_collection_with_only_an_Add_method_is_filled_item_by_item() =>
        EntitySchema<Box<Bag>>.Attribute(x => x.Content).Build().From("{'content':[3,1,2]}").Value.Content.ToArray().ShouldBe([3, 1, 2]);

    [Test]
    public void A_collection_that_cannot_be_filled_is_a_mistake() => ShouldBeMistake(
        () => EntitySchema<Box<Numbers>>.Attribute(x => x.Content).Build().From("{'content':[1]}"),
        "Content holds a Numbers, which has no constructor or Add method",
        "give the attribute a Writer");

    private sealed record Box<T>(T Content);

    private class Numbers : IEnumerable<int>
    {
        protected List<int> Items { get; } = [];

        public IEnumerator<int> GetEnumerator() => Items.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private sealed class Bag : Numbers
    {
        public void Add(int item) => Items.Add(item);
    }
}
