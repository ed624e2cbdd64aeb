using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Validation;

public class EdgeTests(Way way) : EveryWay(way)
{
    private static readonly EntitySchema<Named> Names = EntitySchema<Named>.Attribute(x => x.Name).Build();

    private interface ILimited
    {
        int Max { get; }
    }

    [Test]
    public void A_sequence_is_too_large_whichever_step_first_asks_for_it()
    {
        Policy<IEnumerable<int>> policy =
            Policy.For<IEnumerable<int>>().MinCount(1).When(_ => false).Each(Policy.For<int>().AtLeast(0));

        Validate(policy, Enumerable.Range(0, 10).Where(_ => true), new() { MaxItems = 5 }).ShouldFind(":too_large");
    }

    [Test]
    public void A_rule_may_be_a_method_that_an_array_has_through_an_interface()
    {
        var allowed = (ICollection<string>)"a b".Split(' ');

        Validate(Policy.Of<string>(allowed.Contains), "c").ShouldFind(":invalid");
    }

    [Test]
    public void A_comparison_does_not_meet_a_null_that_a_condition_led_to()
    {
        var chain = EntitySchema<Pair>.Attribute(x => x.Title).Attribute(x => x.First).Follow(Names).When(_ => true);
        var byValue = chain.Attribute(x => x.Second).AtLeast(x => x.First).Build();
        var byLength = chain.Attribute(x => x.Count).AtMost(x => x.First.Name.Length).Build();

        Validate(byValue, new("t", new(null), new("b"), 1)).ShouldFind("first.name:required");
        Validate(byLength, new(null, new(null), new("b"), 1)).ShouldFind("title:required");
    }

    [Test]
    public void A_comparison_beside_a_null_reads_only_members_that_it_is_sure_of()
    {
        var chain = EntitySchema<Odd>.Attribute(x => x.Name).Attribute(x => x.Max).Attribute(x => x.Count);

        Validate(chain.AtMost(x => x.Length).Build(), new()).ShouldFind("name:required");
        Validate(chain.AtMost(x => ((ILimited)x).Max).Build(), new()).ShouldFind("name:required");
    }

    [Test]
    public void A_lambda_does_not_meet_a_null_in_a_wrapper_that_is_new_each_time() => Validate(
        EntitySchema<Odd>.Attribute(x => x.Lines).Each(Names).When(_ => true)
            .Validate(lines => lines.All(line => line.Name.Length > 0)).Build(),
        new()).ShouldFind("lines[0].name:required");

    [Test]
    public void A_choice_does_not_project_a_number_to_a_value_that_has_a_null()
    {
        var named = new Named(null);
        var hasName = Policy.Of<Named>(value => value.Name.Length > 0).For((int _) => named);

        Validate(Names.For((int _) => named) & (hasName | Policy.For<int>().AtLeast(0)), 1).ShouldFind("name:required");
    }

    [Test]
    public void A_report_is_written_although_a_sensitive_getter_would_throw() => Validate(
        EntitySchema<Odd>.Define().Ensure(odd => odd.Max > 1, "small").Guard().Attribute(x => x.Share).Sensitive()
            .AtLeast(0).Build(),
        new()).ShouldFind(":small");

    [Test]
    public void A_shared_subtree_is_searched_once_however_many_incomplete_objects_hold_it()
    {
        EntitySchema<Counted> schema = null;
        schema = EntitySchema<Counted>.Attribute(x => x.Kids).Each(() => schema).Attribute(x => x.Name).Build();
        var leaf = new Counted("leaf");
        var shared = new Counted("shared", leaf);
        var root = new Counted("root", [.. Enumerable.Range(0, 900).Select(_ => new Counted(null, shared))]);

        Validate(schema, root).Violations.Length.ShouldBe(900);

        leaf.Reads.ShouldBeLessThan(200);
    }

    private sealed record Named(string Name) : IComparable<Named>
    {
        public int CompareTo(Named? other) => Name.Length.CompareTo(other.Name.Length);
    }

    private sealed record Pair(string Title, Named First, Named Second, int Count);

    private sealed class Odd : ILimited
    {
        private readonly List<Named> lines = [new(null)];

        public string Name { get; set; }

        public int Max { get; set; } = 1;

        public int Count { get; set; } = 5;

        public int Length { get => Name.Length; set => Name = new(' ', value); }

        public int Share => Count / (Max - 1);

        public IReadOnlyList<Named> Lines => lines.AsReadOnly();

        int ILimited.Max => 100;
    }

    private sealed class Counted(string name, params Counted[] kids)
    {
        public int Reads { get; private set; }

        public string Name { get; } = name;

        public Counted[] Kids
        {
            get
            {
                Reads++;
                return field;
            }

            init;
        } = kids;
    }
}
