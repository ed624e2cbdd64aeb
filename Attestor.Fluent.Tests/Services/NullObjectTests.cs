using System.Collections;
using Attestor.Fluent.Services;
using Attestor.Fluent.Testing;

namespace Attestor.Fluent.Tests.Services;

internal sealed class NullObjectTests
{
    private static readonly IStore Store = NullObject.Of<IStore>();

    private interface IStore : IDisposable
    {
        event EventHandler Changed;

        string Name { get; set; }

        IStore Parent { get; }

        T Get<T>();

        bool TryCount(out int count, out string unit, ref int kept);
    }

    [Test]
    public void Members_do_nothing_and_give_nothing()
    {
        using var store = NullObject.Of<IStore>();
        store.Name = "ignored";
        store.Changed += (_, _) => { };
        (store.Name, store.Get<int>(), store.Get<bool>(), store.Get<decimal?>(), store.Get<Uri>(), store.ToString()).ShouldBe(("", 0, false, null, null, ""));
        var kept = 7;
        (store.TryCount(out var count, out var unit, ref kept), count, unit, kept).ShouldBe((false, 0, "", 7));
    }

    [Test]
    public void An_interface_gives_a_null_object_again()
    {
        Store.Parent.Parent.ShouldBeSameAs(Store);
        NullObject.IsNull(Store.Get<IComparable>()).ShouldBeTrue();
        (NullObject.IsNull(null), NullObject.IsNull("")).ShouldBe((true, false));
    }

    [Test]
    public void Collections_are_real_and_empty()
    {
        IEnumerable[] collections =
        [
            Store.Get<int[]>(), Store.Get<int[,]>(), Store.Get<List<int>>(), Store.Get<IEnumerable>(), Store.Get<IDictionary>(), Store.Get<IReadOnlyList<int>>(),
            Store.Get<ISet<int>>(), Store.Get<IReadOnlyDictionary<string, int>>(), Store.Get<ImmutableArray<int>>(), Store.Get<IImmutableSet<int>>(),
            Store.Get<IQueryable<int>>().Where(number => number > 0), Store.Get<System.Collections.Frozen.FrozenSet<int>>(),
        ];
        collections.ShouldAllBe(collection => !NullObject.IsNull(collection) && !collection.Cast<object>().Any());
        Store.Get<IList<int>>().Add(1);
        Store.Get<IList<int>>().ShouldBeEmpty();
        Store.Get<ILookup<string, int>>()["any"].ShouldBeEmpty();
    }

    [Test]
    public async Task Tasks_are_complete_and_hold_nothing()
    {
        (Store.Get<Task>().IsCompletedSuccessfully, Store.Get<ValueTask>().AsTask().IsCompletedSuccessfully).ShouldBe((true, true));
        (await Store.Get<Task<string>>(), await Store.Get<ValueTask<IStore>>(), await Store.Get<ValueTask<Uri>>()).ShouldBe(("", Store, null));
        (await Store.Get<IAsyncEnumerable<int>>().ToListAsync()).ShouldBeEmpty();
    }

    [Test]
    public void A_schema_treats_it_as_null()
    {
        var schema = EntitySchema<Branch>.Attribute(x => x.Main).Attribute(x => x.Spare).Follow(Policy.Of<IStore>(_ => false)).Build();
        schema.Validate(new(Store, Store)).ShouldViolateOnly(x => x.Main, "required");
        schema.ToJson(new(Store, Store)).ShouldBe("""{"main":null,"spare":null}""");
    }

    [Test]
    public void A_class_is_refused() => Should.Throw<ArgumentException>(NullObject.Of<Stream>).Message.ShouldStartWith("Stream is not an interface");

    private sealed record Branch(IStore Main, IStore? Spare);
}
