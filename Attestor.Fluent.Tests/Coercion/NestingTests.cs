using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class NestingTests
{
    private static readonly EntitySchema<Place> Places = EntitySchema<Place>.Attribute(x => x.City).Named("town").Trim().NotBlank().Build();

    private static AttributeBuilder<Trip, Place?> To => EntitySchema<Trip>.Attribute(x => x.To);

    [Test]
    public void A_followed_schema_nests_input_and_output_whatever_its_filters_and_through_And()
    {
        var any = Policy.Of<Place>(_ => true);
        SchemaBuilder<Trip>[] chains =
        [
            To.Follow(Places).Only("never"), To.Follow(Places).When(_ => false), To.Follow(any & Places), To.Follow(Places, "key"),
            To.Follow(() => Places), To.Follow(Places.InContext("other")), To.Follow(Policy.For<Place>().Follow(Places)),
        ];

        foreach (var schema in chains.Select(chain => chain.Build()))
        {
            schema.ToJson(schema.From("{'to':{'town':' Rome '}}").Value).ShouldBe(Quoted("{'to':{'town':'Rome'}}"));
            schema.From("{'to':{'town':[]}}").IsValid.ShouldBeFalse();
        }
    }

    [Test]
    public void An_object_without_a_schema_validates_but_is_neither_built_nor_written_as_json()
    {
        foreach (var schema in new[] { To.Build(), To.Follow(Places | Places).Build() })
        {
            var trip = schema.Create(Map(("to", new Place("Rome"))));
            schema.IsValid(trip).ShouldBeTrue();
            ShouldBeMistake(() => schema.From("{'to':{'city':'Rome'}}"), "Trip.To", "Follow");
            ShouldBeMistake(() => schema.Parse(Map(("to", Map(("city", "Rome"))))), "Trip.To");
            ShouldBeMistake(() => schema.ToJson(trip), "Trip.To");
        }
    }

    [Test]
    public void A_nested_entity_is_taken_as_it_is_and_validated()
    {
        var (schema, blank) = (To.Follow(Places).Attribute(x => x.Stops).Each(Places).Build(), new Place(" "));

        schema.Create(Map(("to", blank))).To.ShouldBeSameAs(blank);
        schema.Parse(Map(("to", blank), ("stops", new object[] { Map(("town", 1)), blank, 5 })))
            .ShouldFind("to.town:not_blank stops[1].town:not_blank stops[2]:invalid_format");
    }

    [Test]
    public void An_unreadable_value_skips_only_the_rules_that_need_it() => EntitySchema<Trip>.Define()
        .Ensure(_ => false, "whole")
        .Attribute(x => x.To).Follow(Places).Validate(_ => false, "own")
        .Attribute(x => x.Secret).Validate(_ => false, "sibling").Validate((_, _) => false, "pair")
        .Build().From("{'to':{}}").ShouldFind("to.town:required secret:sibling");

    [Test]
    public void Attributes_is_flat_and_Serialize_goes_down_and_neither_shows_a_write_only_value()
    {
        var schema = EntitySchema<Trip>.Attribute(x => x.Stops).Each(Places).Attribute(x => x.Secret).WriteOnly().Attribute(x => x.To).Follow(Places).Build();
        var trip = schema.From("{'to':{'town':'a'},'stops':[{'town':'b'}],'secret':'s'}").Value;

        trip.Secret.ShouldBe("s");
        schema.Attributes(trip).ShouldBe([new("stops", trip.Stops), new("to", trip.To)]);
        schema.Serialize(trip)["to"].ShouldBeAssignableTo<IReadOnlyDictionary<string, object>>()["town"].ShouldBe("a");
        schema.ToJson(trip).ShouldBe(Quoted("{'stops':[{'town':'b'}],'to':{'town':'a'}}"));
        ShouldBeMistake(() => schema.Read(trip, x => x.Secret), "Trip.Secret", "WriteOnly");
    }

    [Test]
    public void A_reader_that_changes_the_type_replaces_the_nested_output() =>
        To.Follow(Places).Reader(place => place.City).Build().ToJson(new(new("Rome"))).ShouldBe(Quoted("{'to':'Rome'}"));

    [Test]
    public void A_shared_object_is_written_twice_and_a_cycle_throws()
    {
        EntitySchema<Node> nodes = null;
        nodes = EntitySchema<Node>.Attribute(x => x.Children).Each(() => nodes).Build();
        var leaf = new Node([]);
        var root = new Node([leaf, leaf]);

        nodes.ToJson(root).ShouldBe(Quoted("{'children':[{'children':[]},{'children':[]}]}"));
        leaf.Children.Add(root);
        Should.Throw<InvalidException>(() => nodes.ToJson(root)).Violations.Single().Path.ShouldBe("children[0].children[0]");
    }

    [Test]
    public void A_value_or_key_that_json_cannot_hold_is_a_mistake()
    {
        var schema = EntitySchema<Table>.Attribute(x => x.Cells).Build();

        ShouldBeMistake(() => schema.ToJson(new(new() { [1] = double.NaN })), "Table.Cells");
        ShouldBeMistake(() => schema.ToJson(new(new() { [double.NaN] = 1 })), "Table.Cells");
    }

    private sealed record Place(string City);

    private sealed record Trip(Place? To, List<Place>? Stops = null, string? Secret = null);

    private sealed record Table(Dictionary<double, double> Cells);

    private sealed class Node(List<Node> children)
    {
        public List<Node> Children => children;
    }
}
