using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class InputPlaceTests
{
    [Test]
    public void The_path_of_an_item_of_a_set_is_its_place_in_the_input()
    {
        ShouldPoint<HashSet<int>>("[5,5,7,-1]", "value[3]");
        ShouldPoint<SortedSet<int>>("[5,7,-1]", "value[2]");
        ShouldPoint<ImmutableHashSet<int>>("[9,8,-1,7,-1]", "value[2]");
    }

    [Test]
    public void The_path_of_an_entry_has_the_key_as_it_was_sent()
    {
        ShouldPoint<Dictionary<int, int>>("{'1':1,'007':-1}", "value.007");
        ShouldPoint<SortedDictionary<DayOfWeek, int>>("{'friday':1,'monday':-1}", "value.monday");
        ShouldPoint<Dictionary<bool, int>>("{'true':-1}", "value.true");
        ShouldPoint<Dictionary<TimeOnly, int>>("{'17:30':-1}", "value.17:30");
    }

    [Test]
    public void A_rule_on_the_whole_set_points_into_the_input_too() =>
        EntitySchema<Boxed<SortedSet<int>>>.Attribute(x => x.Value).Unique(number => number % 10).Build()
            .From("{'value':[11,5,1]}").ShouldFind("value[0]:unique");

    [Test]
    public async Task So_does_a_set_that_is_filled_and_awaited()
    {
        var positive = Policy.OfAsync<int>((number, _) => Task.FromResult(number > 0), "positive");
        var schema = EntitySchema<Filled>.Attribute(x => x.Value).Each(positive).Build();

        (await schema.ParseJsonAsync(Quoted("{'value':[5,5,-1]}"))).ShouldFind("value[2]:positive");
    }

    private static void ShouldPoint<T>(string json, string path)
    {
        var schema = EntitySchema<Boxed<T>>.Attribute(x => x.Value).Each(Policy.For<int>().AtLeast(0)).Build();

        schema.From($"{{'value':{json}}}").ShouldFind($"{path}:at_least");
        schema.Validators.In("all").Compile();
        schema.From($"{{'value':{json}}}").ShouldFind($"{path}:at_least");
    }

    private sealed class Filled
    {
        public ICollection<int> Value { get; } = new SortedSet<int>();
    }
}
