using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

/// <summary>
/// Once a forbidden null has been found, no code of the user's meets it, and what was skipped has not passed.
/// </summary>
public class FoundNullTests(Way way) : EveryWay(way)
{
    private static readonly EntitySchema<Inner> Named = EntitySchema<Inner>.Attribute(x => x.Name).Build();
    private static readonly EntitySchema<Inner> Sized = EntitySchema<Inner>.Attribute(x => x.Size).AtLeast(0).Build();
    private static readonly Policy<Inner> ReadsName = Policy.Of<Inner>(inner => inner.Name.Length > 0);
    private static readonly Policy<Outer> ReadsInner = Policy.Of<Outer>(outer => outer.In.Name.Length > 0);
    private static readonly Outer Holed = new(new(null));

    private static AttributeBuilder<Outer, Inner> In => EntitySchema<Outer>.Attribute(x => x.In);

    [Test]
    public void A_later_branch_that_needs_the_value_is_skipped()
    {
        Expect(Named | ReadsName, Holed.In, ":or[name:required]");
        Expect(Named | !ReadsName, Holed.In, ":or[name:required :not[name:required]]");
        Expect(Named ^ ReadsName, Holed.In, ":xor[name:required]");
        Expect(Named | Sized.And(ReadsName), Holed.In, ":or[name:required]");
        Expect(Named | ReadsName | Sized, Holed.In, "");
    }

    [Test]
    public void A_branch_before_the_schema_still_decides() =>
        Expect(Noting<Inner>("draft") | Named, Holed.In, "", "draft");

    [Test]
    public void A_later_rule_is_skipped_after_a_choice_a_condition_or_a_projection()
    {
        Expect(In.Follow(Named | Failing<Inner>("no")).Ensure(ReadsInner).Build(), Holed, "in:or[in.name:required]");
        Expect(In.Follow(Named).When(_ => true).Ensure(ReadsInner).Build(), Holed, "in.name:required");
        Expect(Named.For((Outer outer) => outer.In, "in") & ReadsInner, Holed, "in.name:required");
        Expect(Named.For((Outer outer) => outer.In, "in") & In.Follow(ReadsName).Build(), Holed, "in.name:required");
    }

    [Test]
    public void A_forgiven_null_is_reported_once_it_keeps_a_rule_from_running()
    {
        var forgiven = In.Follow(Named | Sized);

        Expect(forgiven.Build(), Holed, "");
        Expect(forgiven.Ensure(ReadsInner).Build(), Holed, "in.name:required");
        Expect(forgiven.Validate((outer, _) => outer.In.Name.Length > 0).Build(), Holed, "in.name:required");
        Expect(forgiven.Ensure(_ => true).When(outer => outer.In.Name.Length > 0).Build(), Holed, "in.name:required");
        Expect(forgiven.Attribute(x => x.Length).AtLeast(1).Build(), Holed, "in.name:required");
        Expect(In.Follow(!Named).Ensure(!ReadsInner).Build(), Holed, ":not[in.name:required]");
    }

    [Test]
    public void Only_the_item_that_has_the_null_is_kept_from_later_rules()
    {
        var policy =
            Policy.For<Inner[]>().Each(Named | Failing<Inner>("no")).Each(Policy.Of<Inner>(inner => Note(inner.Name)));

        Expect(policy, [new("a"), new(null), new("b")], "[1]:or[[1].name:required]", "a b");
    }

    [Test]
    public void A_struct_that_has_the_null_is_kept_from_later_rules()
    {
        var labelled = EntitySchema<Spot>.Attribute(x => x.Label).MinLength(2).Build();
        var policy = Policy.For<Spot[]>().Each(labelled | Policy.Of<Spot>(spot => Note(spot.Label)));

        Expect(policy, [new(null), new("a")], "[0]:or[[0].label:required]", "a");
    }

    [Test]
    public void An_object_that_leads_back_to_the_null_is_incomplete_too()
    {
        var first = new Link { Name = null };
        first.Next = new() { Next = first };

        Expect(Links(), first, "name:required");
        Expect(Links(), first.Next, "next.name:required");
    }

    [Test]
    public void A_null_beyond_the_depth_limit_is_kept_from_the_lambdas_within_it()
    {
        var chain = new Link { Next = new() { Next = new() { Name = null } } };

        Expect(Links(), chain, "next.next:too_deep", "", new() { MaxDepth = 2 });
    }

    [Test]
    public void A_guard_that_could_not_run_counts_as_failed()
    {
        var onEntity = EntitySchema<Inner>.Define().Ensure(inner => inner.Size > 0).Guard()
            .Attribute(x => x.Size).Validate(size => 10 / size > 0).Attribute(x => x.Name).Build();
        var conditional = EntitySchema<Inner>.Attribute(x => x.Name)
            .Attribute(x => x.Size).AtLeast(1).When(_ => true).Guard().Validate(size => 10 / size > 0).Build();

        Expect(onEntity, Holed.In, "name:required");
        Expect(conditional, Holed.In, "name:required");
    }

    [Test]
    public void A_guard_that_only_needs_the_value_to_be_there_lets_the_rules_on_its_parts_run() => Expect(
        In.Required().Guard().Follow(Named & Sized).Build(), new(new(null, -1)), "in.name:required in.size:at_least");

    [Test]
    public void A_default_list_behind_an_interface_counts_as_null()
    {
        var schema = EntitySchema<Lists>.Attribute(x => x.Needed).Each(Failing<string>("no"))
            .Attribute(x => x.Maybe).MinCount(1).Unique()
            .Validate(items => items is null or ImmutableArray<string> or ArraySegment<string>)
            .Attribute(x => x.Any).Required().Build();

        foreach (var unset in new IReadOnlyList<string>[] { default(ImmutableArray<string>), default(ArraySegment<string>) })
        {
            Expect(schema, new(unset, unset, unset), "needed:required any:required");
            Expect(schema, new([], unset, 1), "");
        }
    }

    [Test]
    public void A_default_array_segment_that_is_declared_as_one_has_no_items() =>
        Expect(Policy.For<ArraySegment<int>>().Each(Failing<int>("no")).Follow(Policy.For<ICollection<int>>().Unique()), default, "");

    private static EntitySchema<Link> Links()
    {
        EntitySchema<Link> links = null;
        return links = EntitySchema<Link>.Attribute(x => x.Name).Attribute(x => x.Next).Follow(() => links)
            .Ensure(link => link.Next is null || link.Next.Name.Length > 0).Build();
    }

    private sealed record Inner(string Name, int Size = 0);

    private sealed record Outer(Inner In)
    {
        public int Length => In.Name.Length;
    }

    private sealed record Lists(IReadOnlyList<string> Needed, IReadOnlyList<string>? Maybe, object? Any);

    private sealed class Link
    {
        public string Name { get; init; } = "n";

        public Link? Next { get; set; }
    }
}
