using System.Collections;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.Tests.JsonSchema;

public class RuleExportTests
{
    private static readonly Policy<int> Even = Policy.For<int>().MultipleOf(2), Large = Policy.For<int>().AtLeast(10), Round = Policy.For<int>().MultipleOf(5);
    private static readonly Policy<int> Lucky = Policy.Of<int>(number => number == 7, "lucky");

    [Test]
    public void Two_rules_with_one_keyword_both_hold()
    {
        Following(Even & Round).ShouldAgree(["{'value':10}"], ["{'value':2}", "{'value':5}"]);
        Following<string>(Policy.For<string>().Matches("a.*").Matches(".*z")).ShouldAgree(["{'value':'az'}"], ["{'value':'a'}", "{'value':'z'}"]);
        Following<int>(Policy.For<int>().AtMost(9).AtMost(5).GreaterThan(0)).ToJsonSchema().Property("value")
            .ShouldBeJson("{'type':'integer','exclusiveMinimum':0,'maximum':5}");
    }

    [Test]
    public void Bounds_too_close_for_a_double_are_both_kept() =>
        Following<long>(Policy.For<long>().AtMost(long.MaxValue - 1)).ShouldAgree(["{'value':9223372036854775806}"], ["{'value':9223372036854775807}"]);

    [Test]
    public void Xor_takes_two_passing_branches_of_three() =>
        Following(Even.Xor(Large, Round)).ShouldAgree(["{'value':2}", "{'value':12}"], ["{'value':10}", "{'value':3}"]);

    [Test]
    public void A_function_in_a_composite_loosens_only_as_far_as_it_must()
    {
        static string[] Refused(Policy<int> policy)
        {
            var export = Following(policy).ToJsonSchema();
            export.LeftOut().ShouldBe(["Box<Int32>.Value lucky"]);
            var referee = new Referee(export);
            return [.. "2 3 12".Split(' ').Where(number => !referee.Accepts($"{{\"value\":{number}}}"))];
        }

        Refused(Even | Lucky).ShouldBeEmpty();
        Refused(!(Even & Lucky)).ShouldBeEmpty();
        Refused(Even ^ Lucky).ShouldBeEmpty();
        Refused(!(Even | Lucky)).ShouldBe(["2", "12"]);
        Refused(Large | (Even & Lucky)).ShouldBe(["3"]);
    }

    [Test]
    public void A_format_is_not_negated()
    {
        var export = Following(!Policy.For<string>().Email()).ToJsonSchema();

        export.Property("value").ShouldBeJson("{'type':'string'}");
        export.Omissions.Single().Key.ShouldBe("email");
    }

    [Test]
    public void Conditions_and_the_rules_after_a_warning_guard_are_listed()
    {
        var export = EntitySchema<Part>
            .Attribute(x => x.Code).Required().When(part => part.Size > 1).Key("needed")
            .Attribute(x => x.Size).AtMost(9).Guard().AtLeast(0).Guard().AsWarning().MultipleOf(2)
            .Build().ToJsonSchema();

        export.LeftOut().ShouldBe(["Part.Code needed", "Part.Size multiple_of"], ignoreOrder: true);
        export.Property("size")!["maximum"].ShouldBeJson("9");
        new Referee(export).Accepts("""{"size":-1}""").ShouldBeTrue();
    }

    [Test]
    public void Rules_behind_a_normalizer_hold_in_output_only()
    {
        var schema = EntitySchema<Part>.Attribute(x => x.Code).Trim().Required().MaxLength(2).Build();

        schema.ShouldAgree(["{'code':' ab '}"], ["{'code':null}", "{}"]);
        schema.ToJsonSchema().LeftOut().ShouldBe(["Part.Code max_length"]);
        schema.ToJsonSchema(JsonSchemaDirection.Output).Property("code").ShouldBeJson("{'type':'string','maxLength':2}");
    }

    [Test]
    public void A_set_is_counted_after_its_duplicates_are_dropped()
    {
        var schema = Following<IReadOnlySet<int>>(Policy.For<IReadOnlySet<int>>().MinCount(1).MaxCount(1).Unique());

        schema.ShouldAgree(["{'value':[1,1]}"], ["{'value':[]}"]);
        schema.ToJsonSchema().Omissions.Select(omission => omission.Key).ShouldBe(["max_count", "unique"]);
        schema.ToJsonSchema(JsonSchemaDirection.Output).Property("value")!["maxItems"].ShouldBeJson("1");
    }

    [Test]
    public void A_set_may_drop_an_invalid_entity_that_has_the_id_of_another()
    {
        var member = EntitySchema<Member>.Attribute(x => x.Id).Attribute(x => x.Age).AtLeast(18).Build();

        EntitySchema<Box<HashSet<Member>>>.Attribute(x => x.Value).Each(member).Build()
            .ShouldAgree(["{'value':[{'id':1,'age':20},{'id':1,'age':2}]}"], ["{'value':[{'id':1}]}"]);
        EntitySchema<Box<HashSet<Part>>>.Attribute(x => x.Value).Each(EntitySchema<Part>.Attribute(x => x.Size).AtLeast(1).Build()).Build()
            .ShouldAgree(["{'value':[{},{}]}"], ["{'value':[{},{'size':0}]}"]);
    }

    [Test]
    public void Items_with_several_spellings_may_repeat_unseen() => Following(!Policy.For<List<Guid>>().Unique())
        .ShouldAgree(["{'value':['aaaaaaaa-0000-0000-0000-000000000000','AAAAAAAA-0000-0000-0000-000000000000']}"], []);

    [Test]
    public void Bytes_are_not_counted_as_an_array()
    {
        var schema = Following(!Policy.For<byte[]>().MaxCount(1));

        schema.ShouldAgree(["{'value':'AAAA'}"], ["{'value':[0,0]}"]);
        schema.ToJsonSchema().Omissions.Single().Key.ShouldBe("max_count");
    }

    [Test]
    public void An_entity_set_is_counted_after_its_duplicates_are_dropped()
    {
        const string Same = "{'uuids':['aaaaaaaa-0000-0000-0000-000000000000']}";

        EntitySchema<Box<EntitySet<Known>>>.Attribute(x => x.Value).MaxCount(1).Each(EntitySchema<Known>.Define().Build()).Build()
            .ShouldAgree([$"{{'value':[{Same},{Same}]}}"], ["{'value':[1]}"]);
    }

    [Test]
    public void A_list_of_pairs_is_counted_as_the_object_that_it_is_read_from() =>
        Following<List<KeyValuePair<string, int>>>(Policy.For<List<KeyValuePair<string, int>>>().MinCount(2))
            .ShouldAgree(["{'value':{'a':1,'b':2}}"], ["{'value':{'a':1}}", "{'value':[1,2]}"]);

    [Test]
    public void The_items_of_an_entity_are_not_counted_as_its_properties()
    {
        static void Check<TItem>()
        {
            var schema = EntitySchema<Box<Repeat<TItem>>>.Attribute(x => x.Value)
                .Follow(EntitySchema<Repeat<TItem>>.Attribute(x => x.Times).Build())
                .Follow(!Policy.For<Repeat<TItem>>().MaxCount(1))
                .Build();

            schema.ShouldAgree(["{'value':{'times':2}}"], []);
            schema.ToJsonSchema().Omissions.Single().Key.ShouldBe("max_count");
        }

        Check<int>();
        Check<KeyValuePair<string, int>>();
    }

    [Test]
    public void Dictionary_keys_have_the_form_of_their_type()
    {
        Following<Dictionary<Color, int>>(Policy.For<Dictionary<Color, int>>()).ShouldAgree(["{'value':{'Red':1}}"], ["{'value':{'Pink':1}}"]);
        Following<Dictionary<int, int>>(Policy.For<Dictionary<int, int>>()).ShouldAgree(["{'value':{'-1':1,'2.0':1}}"], ["{'value':{'a':1}}"]);
        Following<Dictionary<bool, int>>(Policy.For<Dictionary<bool, int>>()).ShouldAgree(["{'value':{'true':1}}"], ["{'value':{'yes':1}}"]);
    }

    [Test]
    public void The_keywords_of_an_own_rule_keep_their_meaning_beside_others() =>
        Following<List<int>>(Policy.For<List<int>>().Each(Even).Satisfy(new StartsWithZero()))
            .ShouldAgree(["{'value':[0,2]}", "{'value':[]}"], ["{'value':[2]}", "{'value':[0,1]}"]);

    [Test]
    public void A_policy_that_leads_back_to_itself_ends()
    {
        Policy<int>? loop = null;
        loop = Even | Policy.For<int>().Follow(() => loop);

        Following(loop).ToJsonSchema().Omissions.Single().Key.ShouldBe("or");
    }

    private static EntitySchema<Box<T>> Following<T>(Policy<T> policy) => EntitySchema<Box<T>>.Attribute(x => x.Value).Required().Follow(policy).Build();

    private sealed record Member(int Id, int Age)
    {
        public bool Equals(Member? other) => Id == other?.Id;

        public override int GetHashCode() => Id;
    }

    private sealed class Known : Entity;

    private sealed record Repeat<TItem>(int Times) : IEnumerable<TItem>
    {
        public IEnumerator<TItem> GetEnumerator() => Enumerable.Repeat(default(TItem)!, Times).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private sealed class StartsWithZero() : Rule<List<int>>("starts_with_zero")
    {
        public override bool Test(List<int> value) => value is [] or [0, ..];

        public override JsonObject ToJsonSchema() => new() { ["prefixItems"] = new JsonArray(new JsonObject { ["const"] = 0 }) };
    }
}
