using System.Collections;
using System.Collections.ObjectModel;

namespace Attestor.Fluent.Tests.Validation;

public class CollectionKindTests(Way way) : EveryWay(way)
{
    [Test]
    public void Each_goes_through_an_array() => ExpectItemsChecked(words => words);

    [Test]
    public void Each_goes_through_a_list() => ExpectItemsChecked(words => words.ToList());

    [Test]
    public void Each_goes_through_an_immutable_array() => ExpectItemsChecked(words => words.ToImmutableArray());

    [Test]
    public void Each_goes_through_a_nullable_immutable_array() => ExpectItemsChecked<ImmutableArray<string>?>(words => words.ToImmutableArray());

    [Test]
    public void Each_goes_through_a_read_only_list() => ExpectItemsChecked(words => new ReadOnlyCollection<string>(words));

    [Test]
    public void Each_goes_through_a_list_interface() => ExpectItemsChecked<IList<string>>(words => words);

    [Test]
    public void Each_goes_through_a_collection_without_an_indexer() => ExpectItemsChecked(words => new Queue<string>(words));

    [Test]
    public void Each_goes_through_a_lazy_sequence() => ExpectItemsChecked(words => words.Select(word => word));

    [Test]
    public void Null_among_items_declared_non_nullable_is_missing_in_any_collection()
    {
        var schema = Shelves().Attribute(x => x.Row).Attribute(x => x.Set).Attribute(x => x.Map).Attribute(x => x.Grid).Build();

        Expect(schema, new(), "", "whole");
        Expect(schema, new() { Row = ["a", null] }, "row[1]:required");
        Expect(schema, new() { Set = [null] }, "set[0]:required");
        Expect(schema, new() { Map = new() { ["k"] = null } }, "map.k:required");
        Expect(schema, new() { Grid = [["a"], ["b", null], null] }, "grid[1][1]:required grid[2]:required");
    }

    [Test]
    public void A_null_item_is_missing_when_all_the_other_rules_are_built_in()
    {
        var schema = EntitySchema<Shelf>.Attribute(x => x.Row).MaxCount(3).Attribute(x => x.Grid).Each(Policy.For<List<string>>().MinCount(1)).Build();

        Expect(schema, new() { Row = ["a"], Grid = [["a"]] }, "");
        Expect(schema, new() { Row = [null, null] }, "row[0]:required row[1]:required");
        Expect(schema, new() { Grid = [[], [null]] }, "grid[0]:min_count grid[1][0]:required");
    }

    [Test]
    public void A_null_item_that_is_allowed_stays_allowed_beside_one_with_a_missing_part()
    {
        var schema = Shelves().Attribute(x => x.Spares).Each(EntitySchema<Part>.Attribute(x => x.Name).MinLength(2).Build()).Build();

        Expect(schema, new() { Spares = [null, new("ab")] }, "", "whole");
        Expect(schema, new() { Spares = [null, new("a")] }, "spares[1].name:min_length", "whole");
        Expect(schema, new() { Spares = [null, new(null), new("a")] }, "spares[1].name:required spares[2].name:min_length");
    }

    [Test]
    public void Two_null_items_keep_an_earlier_lambda_from_running_as_one_does() =>
        Expect(Shelves().Attribute(x => x.Row).Build(), new() { Row = [null, null] }, "row[0]:required row[1]:required");

    [Test]
    public void The_values_of_a_dictionary_are_checked_under_their_keys()
    {
        var schema = Shelves().Attribute(x => x.Map).Each(Policy.For<string>().MinLength(2)).Build();

        Expect(schema, new() { Map = new() { ["a"] = "ab" } }, "", "whole");
        Expect(schema, new() { Map = new() { ["a"] = "ab", ["b"] = "c" } }, "map.b:min_length", "whole");
    }

    [Test]
    public void A_default_immutable_array_is_null()
    {
        var schema = Shelves().Attribute(x => x.Frozen).MaxCount(1).Attribute(x => x.Thawed).Required().Build();

        Expect(schema, new() { Thawed = [] }, "", "whole");
        Expect(schema, new() { Frozen = default, Thawed = [] }, "frozen:required");
        Expect(schema, new() { Thawed = null }, "thawed:required", "whole");
        Expect(schema, new() { Thawed = default(ImmutableArray<int>) }, "thawed:required", "whole");
    }

    [Test]
    public void A_lazy_sequence_may_have_exactly_the_most_items_allowed()
    {
        var options = new AttestOptions { MaxItems = 3 };
        static IEnumerable<int> Count(int length) => Enumerable.Range(0, length).Where(_ => true);

        Expect(Policy.For<IEnumerable<int>>().MinCount(1), Count(3), "", options: options);
        Expect(Policy.For<IEnumerable<int>>().MinCount(1), Count(4), ":too_large", options: options);
    }

    [Test]
    public void An_untyped_sequence_is_enumerated_once_for_all_its_rules()
    {
        var policy = Policy.For<IEnumerable>().Ensure(items => items.Cast<int>().Sum() == 1).Ensure(items => items.Cast<int>().Max() == 0, "zero");

        Expect(policy, Enumerable.Range(0, 2).Where(number => Note($"{number}")), ":zero", "0 1");
    }

    [Test]
    public void Text_that_is_declared_as_a_sequence_stays_text() =>
        Expect(Policy.For<IEnumerable<char>>().Ensure(letters => letters is string), "ab", "");

    private SchemaBuilder<Shelf> Shelves() => EntitySchema<Shelf>.Define().Ensure(_ => Note("whole"));

    private void ExpectItemsChecked<TList>(Func<string[], TList> listOf)
    {
        var strict = Policy.For<TList>().Each(Policy.For<string>().Required().MinLength(2));
        Expect(strict, listOf([]), "");
        Expect(strict, listOf(["ab", "cd"]), "");
        Expect(strict, listOf(["a", "bc", "d"]), "[0]:min_length [2]:min_length");
        Expect(strict, listOf([null, "ab", null]), "[0]:required [2]:required");

        var lenient = Policy.For<TList>().Each(Policy.For<string>().MinLength(2).Ensure(word => Note(word, word != "no"), "no"));
        Expect(lenient, listOf([null, "ab"]), "", "ab");
        Expect(lenient, listOf(["ab", "no", "cd"]), "[1]:no", "ab no cd");
        Expect(lenient, listOf(["ab", "c"]), "[1]:min_length", "ab c");
    }

    private sealed record Part(string Name);

    private sealed class Shelf
    {
        public string[] Row { get; init; } = [];

        public HashSet<string> Set { get; init; } = [];

        public Dictionary<string, string> Map { get; init; } = [];

        public List<List<string>> Grid { get; init; } = [];

        public List<Part?> Spares { get; init; } = [];

        public ImmutableArray<int> Frozen { get; init; } = [];

        public ImmutableArray<int>? Thawed { get; init; }
    }
}
