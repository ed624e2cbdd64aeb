using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

namespace Attestor.Fluent.Tests.Inferring;

public class ConstructionTests
{
    [Test]
    public void An_entity_is_made_by_the_constructor_that_the_serializer_calls()
    {
        var member = Inferred.Of<Member>().Take("{ 'name': 'ann' }").Value;

        (member.Name, member.Limit, member.IsFounder).ShouldBe(("ann", 20, false));
    }

    [Test]
    public void A_declared_schema_still_prefers_the_constructor_that_takes_its_attributes() =>
        EntitySchema<Member>.Attribute(x => x.Name).Build().Take("{ 'name': 'ann' }").Value.IsFounder.ShouldBeTrue();

    [Test]
    public void Input_for_an_object_that_the_serializer_populates_is_not_dropped_in_silence() =>
        Should.Throw<SchemaException>(() => Inferred.Of<Club>().Take("{ 'chair': { 'name': 'ann' } }"))
            .Message.ShouldStartWith("Club.Chair has no setter");

    [Test]
    public void A_label_whose_resource_is_missing_is_a_mistake() =>
        Should.Throw<SchemaException>(() => Inferred.Of<Mislabelled>())
            .Message.ShouldStartWith("Mislabelled has a DisplayAttribute that cannot work");

    private sealed class Member
    {
        public Member() => Limit = 20;

        public Member(string name)
        {
            Name = name;
            IsFounder = true;
        }

        public string Name { get; set; }

        public int Limit { get; set; }

        public bool IsFounder { get; private set; }
    }

    [JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]
    private sealed class Club
    {
        public Member Chair { get; } = new();
    }

    private sealed record Mislabelled([Display(Name = "None", ResourceType = typeof(ConstructionTests))] int Size);
}
