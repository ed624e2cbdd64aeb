using Attestor.Fluent.Tests.JsonSchema;
using Attestor.Fluent.Tests.Validation;

namespace Attestor.Fluent.Tests.Rules;

public class NotEmptyTests
{
    [Test]
    public void Null_and_blank_text_are_empty() =>
        Policy.For<string>().NotEmpty().Passes("a", " 0").Fails("not_empty", null, "", " \t\u00a0");

    [Test]
    public void A_collection_without_items_is_empty()
    {
        Policy.For<List<int>>().NotEmpty().Passes([0]).Fails("not_empty", null, []);
        Policy.For<HashSet<int>>().NotEmpty().Passes([0]).Fails("not_empty", null, []);
        Policy.For<ImmutableArray<int>>().NotEmpty().Passes([0]).Fails("not_empty", default, []);
        Policy.For<ImmutableArray<int>?>().NotEmpty().Passes([[0]]).Fails("not_empty", null, []);
        Policy.For<IEnumerable<int>>().NotEmpty().Passes(Lazily(1)).Fails("not_empty", Lazily(0));
        Policy.For<Dictionary<int, int>>().NotEmpty().Passes(new Dictionary<int, int> { [0] = 0 })
            .Fails("not_empty", null, []);

        Policy.For<ReadOnlyMemory<byte>>().NotEmpty().Passes(new ReadOnlyMemory<byte>([0]))
            .Fails("not_empty", new ReadOnlyMemory<byte>([]));

        static IEnumerable<int> Lazily(int count) => Enumerable.Range(0, count).Where(_ => true);
    }

    [Test]
    public void The_default_of_the_declared_type_is_empty()
    {
        Policy.For<Guid>().NotEmpty().Passes(Guid.AllBitsSet).Fails("not_empty", Guid.Empty);
        Policy.For<decimal>().NotEmpty().Passes(-1).Fails("not_empty", 0.00m);
        Policy.For<bool?>().NotEmpty().Passes(false, true).Fails("not_empty", [null]);
    }

    [Test]
    public void An_object_is_judged_by_what_it_holds() =>
        Policy.For<object>().NotEmpty().Passes(0, "a", new List<int> { 1 })
            .Fails("not_empty", null, " ", new List<int>());

    [Test]
    public void A_list_with_an_unreadable_item_is_not_empty() =>
        EntitySchema<Form>.Attribute(x => x.Ids).NotEmpty().Guard().MaxCount(1).Build()
            .ParseJson("""{ "ids": ["x", 1] }""").Outline().ShouldBe("ids:max_count ids[0]:invalid_format");

    [Test]
    public void It_is_exported() => EntitySchema<Form>
        .Attribute(x => x.Name).NotEmpty()
        .Attribute(x => x.Ids).NotEmpty()
        .Attribute(x => x.Count).NotEmpty()
        .Build()
        .ShouldAgree(
            valid: ["{'name':'a','ids':[0],'count':1}"],
            invalid:
            [
                "{'name':' ','ids':[0],'count':1}", "{'name':null,'ids':[0],'count':1}", "{'ids':[0],'count':1}",
                "{'name':'a','ids':[],'count':1}", "{'name':'a','ids':[0],'count':0}",
            ]);

    private sealed record Form(string? Name, List<int>? Ids, int Count = 1);
}
