using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Output;

public class NestedOutputTests
{
    [Test]
    public void Only_entities_within_each_other_count_towards_the_depth_limit()
    {
        var topics = Topics();
        var options = new AttestOptions { MaxDepth = 3 };
        var threeDeep = new Topic(new Topic(new Topic(), new Topic()), new Topic(new Topic()));

        topics.ToJson(threeDeep, options).ShouldBe("""{"parts":[{"parts":[{"parts":[]},{"parts":[]}]},{"parts":[{"parts":[]}]}]}""");
        var violation = Should.Throw<InvalidException>(() => topics.ToJson(new(new Topic(), threeDeep), options)).Violations.Single();
        (violation.Path, violation.Key, violation.Arguments["max"]).ShouldBe(("parts[1].parts[0].parts[0]", "too_deep", 3));
    }

    [Test]
    public void A_cycle_is_reported_where_it_closes()
    {
        var topic = new Topic(new Topic());
        topic.Parts.Add(topic);

        var violation = Should.Throw<InvalidException>(() => Topics().Serialize(topic)).Violations.Single();
        (violation.Path, violation.Key).ShouldBe(("parts[1]", "cycle"));
    }

    [Test]
    public void An_object_without_a_schema_is_serialized_as_it_is_but_cannot_be_a_key()
    {
        var topic = new Topic();

        EntitySchema<Box<Topic>>.Attribute(x => x.Content).Build().Serialize(new(topic))["content"].ShouldBeSameAs(topic);
        ShouldBeMistake(
            () => EntitySchema<Box<Dictionary<Topic, int>>>.Attribute(x => x.Content).Build().Serialize(new(new() { [topic] = 1 })), "Topic", "written as a key");
    }

    private static EntitySchema<Topic> Topics()
    {
        EntitySchema<Topic> topics = null;
        topics = EntitySchema<Topic>.Attribute(x => x.Parts).Each(() => topics).Build();
        return topics;
    }

    private sealed record Box<T>(T Content);

    private sealed class Topic(params Topic[] parts)
    {
        public List<Topic> Parts { get; } = [.. parts];
    }
}
