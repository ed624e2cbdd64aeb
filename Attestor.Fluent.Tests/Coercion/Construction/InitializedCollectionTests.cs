using System.Collections.ObjectModel;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Construction;

public class InitializedCollectionTests
{
    private static readonly EntitySchema<Basket> Baskets = EntitySchema<Basket>
        .Attribute(x => x.Items).Optional().MaxCount(2)
        .Attribute(x => x.Watched).Optional()
        .Attribute(x => x.Counts).Optional()
        .Build();

    private static readonly EntitySchema<Labels> Labelled = EntitySchema<Labels>
        .Attribute(x => x.Map).Optional()
        .Attribute(x => x.Set).Optional()
        .Attribute(x => x.Frozen).Optional()
        .Attribute(x => x.Sorted).Optional()
        .Build();

    [Test]
    public void A_collection_without_a_setter_is_filled() => ColdAndHot(() =>
    {
        var basket = Baskets.From("{'items':['tea'],'watched':[1,2],'counts':{'A':1}}").Value;

        basket.Items.ShouldBe(["tea"]);
        basket.Watched.ShouldBe([1, 2]);
        basket.Counts["a"].ShouldBe(1);
    });

    [Test]
    public void A_copy_fills_a_collection_of_its_own()
    {
        var original = Baskets.From("{'items':['tea'],'watched':[1],'counts':{'a':1}}").Value;
        var changes = 0;
        original.Watched.CollectionChanged += (_, _) => changes++;

        var copy = Baskets.Merge(original, "{'items':['rum'],'watched':[2],'counts':{'A':null,'b':2}}").Value;
        Baskets.Merge(original, "{'items':['a','b','c']}").ShouldFind("items:max_count");

        Baskets.ToJson(copy).ShouldBe(Quoted("{'items':['rum'],'watched':[2],'counts':{'b':2}}"));
        Baskets.ToJson(original).ShouldBe(Quoted("{'items':['tea'],'watched':[1],'counts':{'a':1}}"));
        changes.ShouldBe(0);
    }

    [Test]
    public void A_getter_that_gives_a_new_collection_is_a_mistake() => ShouldBeMistake(
        () => EntitySchema<Basket>.Attribute(x => x.Snapshot).Build()
            .From("{'snapshot':['a']}"), "Snapshot", "ReadOnly()");

    [Test]
    public void What_replaces_an_initialized_collection_has_its_comparer()
    {
        var labels = Labelled.From("{'map':{'A':1},'set':['A','a'],'frozen':{'A':1},'sorted':{'1':1,'2':2}}").Value;

        (labels.Map["a"], labels.Set.Count, labels.Frozen["a"]).ShouldBe((1, 1, 1));
        labels.Sorted.Keys.ShouldBe([2, 1]);
        Labelled.Merge(labels, "{'frozen':{'a':2},'sorted':{'3':3,'1':null}}").Value.ShouldSatisfyAllConditions(
            patched => patched.Frozen.Values.ShouldBe([2]),
            patched => patched.Sorted.Keys.ShouldBe([3, 2]));
    }

    [Test]
    public void Keys_that_the_comparer_takes_for_one_are_repeats() =>
        Labelled.From("{'map':{'A':1,'a':2}}", Rejecting).ShouldFind("map:duplicate_key");

    public sealed class Basket
    {
        public List<string> Items { get; } = ["sample"];

        public ObservableCollection<int> Watched { get; } = [];

        public IDictionary<string, int> Counts { get; } = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);

        public List<string> Snapshot => [.. Items];
    }

    public sealed record Labels
    {
        public IReadOnlyDictionary<string, int> Map { get; init; } =
            new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);

        public HashSet<string> Set { get; set; } = new(StringComparer.OrdinalIgnoreCase);

        public ImmutableDictionary<string, int> Frozen { get; init; } =
            ImmutableDictionary.Create<string, int>(StringComparer.OrdinalIgnoreCase);

        public SortedList<int, int> Sorted { get; init; } = new(Comparer<int>.Create((a, b) => b.CompareTo(a)));
    }
}
