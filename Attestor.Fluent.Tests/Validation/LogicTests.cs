using System.Text.Json.Nodes;
using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

public class LogicTests
{
    private static readonly Policy<int> Yes = Passing<int>(), A = Failing<int>("a"), B = Failing<int>("b");

    [Test]
    public void Recorded_trees_give_their_recorded_verdicts()
    {
        var rows = File.ReadAllLines(Path.Combine(TestContext.CurrentContext.TestDirectory, "Cases", "policies.jsonl"));
        rows.Length.ShouldBe(150);
        foreach (var row in rows.Select(line => JsonNode.Parse(line)))
        {
            var policy = Compose(row["tree"]);
            string.Concat(Enumerable.Range(0, 16).Select(bits => policy.IsValid(bits) ? 1 : 0)).ShouldBe((string)row["valid"]);
            string.Concat(Enumerable.Range(0, 16).Select(bits => policy.Validate(bits).IsValid ? 1 : 0)).ShouldBe((string)row["valid"]);
        }
    }

    [Test]
    public void And_reports_the_violations_of_its_branches() => (A & Yes & B).Validate(0).Outline().ShouldBe(":a :b");

    [Test]
    public void Or_xor_and_not_report_one_violation_with_the_reasons_as_causes()
    {
        (A | B).Validate(0).Outline().ShouldBe(":or[:a :b]");
        (A ^ B).Validate(0).Outline().ShouldBe(":xor[:a :b]");
        (Yes ^ Yes).Validate(0).Outline().ShouldBe(":xor");
        (!Yes).Validate(0).Outline().ShouldBe(":not");
        Policy.Or(A & B, Policy.Xor(A, Policy.Not(Yes)), Policy.And(Yes, B)).Validate(0).Outline().ShouldBe(":or[:a :b :xor[:a :not] :b]");
    }

    [Test]
    public void A_forgiven_branch_leaves_no_trace_in_a_later_failure()
    {
        ((A | Yes) & B).Validate(0).Outline().ShouldBe(":b");
        (((A | Warning<int>("w")) & B) | A).Validate(0).Outline().ShouldBe(":or[:b :a] ~:w");
    }

    [Test]
    public void Xor_of_three_is_not_a_chain_of_two()
    {
        Yes.Xor(Yes, A).IsValid(0).ShouldBeTrue();
        (Yes ^ Yes ^ A).IsValid(0).ShouldBeFalse();
    }

    [Test]
    public void Or_stops_at_the_first_branch_that_passes() => (Yes | Policy.Of<int>(_ => throw new InvalidOperationException())).IsValid(0).ShouldBeTrue();

    [Test]
    public void A_branch_with_only_warnings_passes_and_keeps_them()
    {
        (A | Warning<int>("w")).Validate(0).Outline().ShouldBe("~:w");
        ((A & Warning<int>("hidden")) | Yes).Validate(0).Outline().ShouldBe("");
        (!Warning<int>("w")).IsValid(0).ShouldBeFalse();
    }

    [Test]
    public void The_message_of_not_names_what_it_negates()
    {
        static string Negated(Policy<int> policy) => (string)(!policy).Validate(1).Violations.Single().Arguments["rule"];
        var one = Policy.Of<int>(n => n == 1, "one");
        Negated(one).ShouldBe("one");
        Negated(one.Named("unit")).ShouldBe("unit");
        Negated(Policy.For<int>().AtLeast(0).AtMost(5) & (one | !one) & (one ^ A)).ShouldBe("(at_least & at_most) & (one | !one) & (one ^ a)");
        Negated(one.And(one, one, one, one, one)).ShouldBe("one & one & one & one & …");
        Negated(!!!!one).ShouldBe("!!!…");
        Negated(EntitySchema<int>.Define().Build()).ShouldBe("Int32");
    }

    [Test]
    public void A_report_prints_why_a_composite_failed() =>
        ((A | (B ^ B)) & Warning<int>("w")).Validate(0).ToString().ReplaceLineEndings("\n").ShouldBe("""
            Int32 is invalid
            ├─ Value must meet at least one of the conditions. (or)
            │  ├─ Value does not satisfy the rule "a". (a)
            │  └─ Value must meet at least one of the conditions, but not all of them. (xor)
            │     ├─ Value does not satisfy the rule "b". (b)
            │     └─ Value does not satisfy the rule "b". (b)
            └─ warning: Value does not satisfy the rule "w". (w)
            """);

    [Test]
    public void A_projection_checks_what_a_function_makes_of_the_value()
    {
        var longEnough = Policy.For<int>().AtLeast(3).For((string text) => text.Length);
        longEnough.Validate("ab").Outline().ShouldBe(":at_least");
        longEnough.IsValid("abc").ShouldBeTrue();
    }

    [Test]
    public void A_projection_to_null_is_treated_like_a_null_attribute()
    {
        Policy.Of<string>(text => text.Length > 0).For((int _) => null).IsValid(0).ShouldBeTrue();
        Policy.For<string>().NotBlank().For((int _) => null).Validate(0).Outline().ShouldBe(":not_blank");
    }

    [Test]
    public void Long_runs_and_deep_nests_work()
    {
        Enumerable.Repeat(Yes, 3_000).Aggregate((all, next) => all & next).And(A).Validate(0).Outline().ShouldBe(":a");
        var deep = Enumerable.Range(0, 300).Aggregate(A, (inner, _) => inner | B);
        deep.Validate(0).Violations.Single().Key.ShouldBe("or");
        deep.Validate(0).ToString().ShouldContain("└─ …");
    }

    [Test]
    public void A_composite_of_nothing_or_of_null_is_a_mistake()
    {
        Should.Throw<SchemaException>(() => Policy.Or<int>()).Message.ShouldContain("Or of Int32");
        Should.Throw<SchemaException>(() => Yes & null);
    }

    [Test]
    public void An_exception_from_a_rule_propagates_and_spoils_no_later_call()
    {
        var policy = A & (B | Policy.Of<int>(n => n == 0 ? throw new FormatException() : true));
        Should.Throw<FormatException>(() => policy.Validate(0));
        policy.Validate(1).Outline().ShouldBe(":a");
    }

    private static Policy<int> Compose(JsonNode tree)
    {
        if (tree is not JsonArray node)
        {
            return Policy.Of<int>(bits => (bits >> (int)tree) % 2 == 1);
        }

        var (head, rest) = (Compose(node[1]), node.Skip(2).Select(Compose).ToArray());
        return (string)node[0] switch
        {
            "and" => head.And(rest),
            "or" => head.Or(rest),
            "xor" => head.Xor(rest),
            "and.not" => head.And().Not(rest),
            "or.not" => head.Or().Not(rest),
            "xor.not" => head.Xor().Not(rest),
            _ => head.Not(),
        };
    }
}
