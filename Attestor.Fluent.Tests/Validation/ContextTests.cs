using System.Text.Json.Nodes;
using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

public class ContextTests
{
    private static readonly Policy<int> OnlyInner = Policy.For<int>().Ensure(_ => false, "inner").Only("x");

    [Test]
    public void Recorded_filters_pick_their_recorded_rules()
    {
        var rows = File.ReadAllLines(Path.Combine(TestContext.CurrentContext.TestDirectory, "Cases", "contexts.jsonl"));
        rows.Length.ShouldBe(40);
        foreach (var row in rows.Select(line => JsonNode.Parse(line)))
        {
            var schema = row["rules"].AsArray().Aggregate(EntitySchema<Cell>.Define(), (chain, rule) => chain
                .Ensure(_ => (bool)rule["passes"], (string)rule["key"])
                .Only(rule["only"].AsArray().GetValues<string>())
                .Except(rule["except"].AsArray().GetValues<string>())).Build();
            foreach (var (context, failed) in row["failed"].AsObject())
            {
                schema.Validate(new(0), context).Violations.Select(violation => violation.Key).ShouldBe(failed.AsArray().GetValues<string>());
            }
        }
    }

    [Test]
    public void The_default_context_is_the_ordinary_name_all()
    {
        var policy = Policy.For<int>().Ensure(_ => false, "in").Only("all").Ensure(_ => false, "out").Except("all");
        policy.Validate(0).Outline().ShouldBe(":in");
        policy.Validate(0, new string("all".AsSpan())).Outline().ShouldBe(":in");
        policy.Validate(0, "other").Outline().ShouldBe(":out");
    }

    [Test]
    public void The_context_reaches_followed_policies_unless_one_is_pinned()
    {
        var schema = EntitySchema<Cell>.Attribute(x => x.Value).Follow(OnlyInner | Failing<int>("no")).Build();
        schema.IsValid(new(0)).ShouldBeTrue();
        schema.IsValid(new(0), "x").ShouldBeFalse();
        schema.Validate(new(0), new AttestOptions { Context = "x" }).Outline().ShouldBe("value:or[value:inner value:no]");
        (OnlyInner.InContext("x") & OnlyInner).Validate(0).Outline().ShouldBe(":inner");
        OnlyInner.InContext("y").IsValid(0, "x").ShouldBeTrue();
    }

    [Test]
    public void One_schema_can_be_followed_in_two_contexts()
    {
        var cell = EntitySchema<Cell>.Attribute(x => x.Value).Follow(OnlyInner).Build();
        EntitySchema<Two>.Attribute(x => x.Left).Follow(cell).Attribute(x => x.Right).Follow(cell.InContext("x")).Build()
            .Validate(new(new(0), new(0))).Outline().ShouldBe("right.value:inner");
    }

    [Test]
    public void A_schema_that_lists_its_contexts_refuses_others_but_only_in_its_own_calls()
    {
        var strict = EntitySchema<Cell>.Define().Contexts("create").Ensure(_ => false).Only("create").Build();
        strict.IsValid(new(0)).ShouldBeTrue();
        strict.IsValid(new(0), "create").ShouldBeFalse();
        Should.Throw<SchemaException>(() => strict.Validate(new(0), "craete")).Message.ShouldContain("\"craete\". Use one of create");
        Should.Throw<SchemaException>(() => strict.ParseJson("{}", "craete"));
        Should.Throw<SchemaException>(() => strict.InContext("craete"));
        EntitySchema<Two>.Attribute(x => x.Left).Follow(strict).Build().IsValid(new(new(0), null), "other").ShouldBeTrue();
    }

    [Test]
    public void Filtering_happens_once_for_each_context_and_once_for_all_unknown_ones()
    {
        var validators = Policy.For<int>().Follow(() => OnlyInner).Validators;
        validators.In("x").ShouldBeSameAs(validators.In("x"));
        validators.In("all").ShouldBeSameAs(validators.In("all"));
        validators.In("one").ShouldBeSameAs(validators.In("another"));
        validators.In("one").ShouldNotBeSameAs(validators.In("x"));
    }

    [Test]
    public void A_policy_followed_twice_in_the_same_way_runs_once()
    {
        var no = Failing<int>("no");
        var chain = EntitySchema<Cell>.Attribute(x => x.Value).Follow(no);
        chain.Follow(no).Build().Validate(new(0)).Outline().ShouldBe("value:no");
        chain.Follow(no, "k").Follow(no, "k").Build().Validate(new(0)).Outline().ShouldBe("value:no value:k[value:no]");
        chain.Follow(no).Except("a", "b").Follow(no).Except("b", "a").Build().Validate(new(0)).Outline().ShouldBe("value:no value:no");
        chain.Follow(no).AsWarning().Follow(no).Message("m").Follow(no).Only("all").Follow(no).When(_ => true).Follow(no).Guard().Build()
            .Validate(new(0)).Outline().ShouldBe("value:no value:no value:no value:no value:no ~value:no");
    }

    [Test]
    public void Options_of_a_call_are_laid_over_those_of_the_schema()
    {
        var schema = EntitySchema<Cell>.Attribute(x => x.Value).Follow(OnlyInner).Ensure(_ => false, "last").Build().WithOptions("x");
        schema.Validate(new(0)).Outline().ShouldBe("value:inner :last");
        schema.Validate(new(0), new AttestOptions { StopAtFirstFailure = true }).Outline().ShouldBe("value:inner");
        schema.Validate(new(0), new AttestOptions { Context = "all" }).Outline().ShouldBe(":last");
        schema.Named("n").And(Passing<Cell>()).Validate(new(0)).Outline().ShouldBe("value:inner :last");
    }

    [Test]
    public void Every_option_is_inherited_unless_set()
    {
        var full = new AttestOptions
        {
            Context = "x",
            StopAtFirstFailure = true,
            Exact = true,
            RejectUnknownKeys = true,
            InputCulture = new("de"),
            TimeZone = TimeZoneInfo.Utc,
            MessageCulture = new("fr"),
            FallbackCulture = new("it"),
            Localizer = MessageCatalog.FromJson("{}"),
            Services = new System.ComponentModel.Design.ServiceContainer(),
            TimeProvider = TimeProvider.System,
            LabelsInWords = true,
            MaxDepth = 1,
            MaxDocumentBytes = 2,
            Paths = ["a"],
            NullTexts = ["x"],
            MaxItems = 3,
            MaxViolations = 4,
        };
        typeof(AttestOptions).GetProperties().ShouldAllBe(property => !Equals(property.GetValue(full), property.GetValue(new AttestOptions())));
        new AttestOptions().Over(full).ShouldBe(full);
        full.Over(new() { Exact = false, MaxDepth = 9, Context = "y" }).ShouldBe(full);
        Should.Throw<ArgumentOutOfRangeException>(() => new AttestOptions { MaxDepth = 0 });
    }

    private sealed record Cell(int Value);

    private sealed record Two(Cell Left, Cell Right);
}
