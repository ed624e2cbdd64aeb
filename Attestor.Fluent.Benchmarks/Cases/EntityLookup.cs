namespace Attestor.Fluent.Benchmarks.Cases;

/// <summary>Finding an entity by its second UUID, in a set and by comparing with each, which is also what a hash set must do.</summary>
public class EntityLookup
{
    private EntitySet<Item> set = [];
    private Item[] items = [], aliases = [];
    private int next;

    [Params(1_000, 100_000)]
    public int Entities { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        items = [.. Enumerable.Range(0, Entities).Select(_ => new Item { Uuids = [Uuid.New(), Uuid.New()] })];
        aliases = Array.ConvertAll(items, item => new Item { Uuids = [item.Uuids[1].ToGuid()] });
        new Random(1).Shuffle(aliases);
        set = new(items);
        OrderCase.Agree(true, EntitySet(), LinearSearch());
    }

    [Benchmark(Baseline = true)]
    public bool EntitySet() => set.Find(Next().Uuids[0]) is not null;

    [Benchmark]
    public bool LinearSearch() => Array.IndexOf(items, Next()) >= 0;

    private Item Next() => aliases[next = (next + 1) % aliases.Length];

    private sealed class Item : Entity;
}
