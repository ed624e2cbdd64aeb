using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

public class RuleOrderTests
{
    private static readonly Pair Any = new(1, 2);
    private static readonly AttestOptions First = new() { StopAtFirstFailure = true };

    [Test]
    public void Rules_run_in_the_order_declared_and_every_failure_is_collected() => EntitySchema<Pair>
        .Attribute(x => x.B).Validate(_ => false, "1")
        .Ensure(_ => false, "2")
        .Attribute(x => x.A).Validate(_ => false, "3").Validate((_, _) => false, "4")
        .Attribute(x => x.B).Validate(_ => false)
        .Build().Validate(Any).Outline().ShouldBe("b:1 :2 a:3 a:4 b:invalid");

    [Test]
    public void Rules_see_stored_values_not_reader_values() =>
        EntitySchema<Pair>.Attribute(x => x.A).Reader(a => a + 10).EqualTo(1).Build().IsValid(Any).ShouldBeTrue();

    [Test]
    public void A_failed_guard_skips_the_later_rules_of_its_attribute_even_where_it_is_reopened() => EntitySchema<Pair>
        .Attribute(x => x.A).Validate(_ => true).Guard().Validate(_ => false, "guard").Guard().Validate(_ => false, "skipped")
        .Attribute(x => x.B).Validate(_ => false, "other")
        .Attribute(x => x.A).Validate(_ => false, "skipped")
        .Ensure(_ => false, "entity")
        .Build().Validate(Any).Outline().ShouldBe("a:guard b:other :entity");

    [Test]
    public void A_guard_holds_for_one_entity_only()
    {
        var pair = EntitySchema<Pair>.Attribute(x => x.A).AtLeast(1).Guard().Attribute(x => x.B).Attribute(x => x.A).EqualTo(5).Build();
        Policy.For<Pair[]>().Each(pair).Validate([new(0, 0), Any]).Outline().ShouldBe("[0].a:at_least [1].a:equal_to");
    }

    [Test]
    public void A_failed_guard_on_the_entity_skips_all_later_rules_and_getters() => EntitySchema<Basket>
        .Attribute(x => x.Items).Validate(_ => false, "before")
        .Ensure(basket => basket.Items.Length > 0, "empty").Guard()
        .Attribute(x => x.Head).NotBlank()
        .Ensure(_ => false, "skipped")
        .Build().Validate(new([])).Outline().ShouldBe("items:before :empty");

    [Test]
    public void A_guard_that_only_warns_still_guards() =>
        Policy.For<int>().AtLeast(1).AsWarning().Guard().Ensure(n => 10 / n > 0).Validate(0).Outline().ShouldBe("~:at_least");

    [Test]
    public void A_condition_covers_only_the_rule_before_it() => EntitySchema<Pair>
        .Attribute(x => x.A).Validate(_ => false, "always").Validate(_ => false, "when").When(pair => pair.B == 0).Validate(_ => false, "unless").Unless(pair => pair.B == 0)
        .Build().Validate(Any).Outline().ShouldBe("a:always a:unless");

    [Test]
    public void The_condition_of_a_block_is_asked_once_for_each_entity_and_protects_those_inside()
    {
        var asked = 0;
        var schema = EntitySchema<Pair>.Define().When(pair => ++asked > 0 && pair.A != 0, block => block
            .Attribute(x => x.A).EqualTo(9).When(pair => 10 / pair.A > 1)
            .Attribute(x => x.B).EqualTo(9)).Build();
        Policy.For<Pair[]>().Each(schema).Validate([new(0, 0), Any]).Outline().ShouldBe("[1].a:equal_to [1].b:equal_to");
        asked.ShouldBe(2);
    }

    [Test]
    public void Warnings_never_make_a_report_invalid()
    {
        var report = EntitySchema<Pair>.Attribute(x => x.A).Follow(Failing<int>("a") | Failing<int>("b")).AsWarning().Build().Validate(Any);
        (report.IsValid, report.Value, report.Error, report.Outline()).ShouldBe((true, Any, null, "~a:or[a:a a:b]"));
        Policy.For<int[]>().Each(Failing<int>("w")).AsWarning().Validate(new int[2_000]).Warnings.Length.ShouldBe(2_000);
    }

    [Test]
    public void A_key_renames_a_rule_and_keeps_its_text_and_arguments()
    {
        var violation = Policy.For<int>().AtLeast(3).Key("small").Validate(0).Violations.Single();
        (violation.Key, violation.Message, violation.Arguments["min"]).ShouldBe(("small", "Value must be at least 3.", 3));
    }

    [Test]
    public void A_key_gathers_what_a_followed_policy_refuses_and_lets_its_warnings_through()
    {
        var policy = Failing<int>("a") & Warning<int>("w") & Failing<int>("b");
        Policy.For<int>().Follow(policy, "k").Validate(0).Outline().ShouldBe(":k[:a :b] ~:w");
        Policy.For<int>().Follow(policy).Key("k").Validate(0).Outline().ShouldBe(":k[:a :b] ~:w");
        Policy.For<int>().Follow(Warning<int>("w"), "k").Validate(0).Outline().ShouldBe("~:w");
        Policy.For<int[]>().Each(Policy.For<int>().AtLeast(1), "k").Validate([0, 1, 0]).Outline().ShouldBe("[0]:k[[0]:at_least] [2]:k[[2]:at_least]");
    }

    [Test]
    public void A_message_on_a_followed_policy_words_what_it_reports_but_not_the_causes()
    {
        var inner = Policy.For<int>().Ensure(_ => false).Message("inner");
        Policy.For<int>().Follow(inner).Message("outer").Validate(0).Messages.ShouldBe(["outer"]);
        var gathered = Policy.For<int>().Follow(inner, "k").Message("outer").Validate(0).Violations.Single();
        (gathered.Message, gathered.Causes.Single().Message).ShouldBe(("outer", "inner"));
    }

    [Test]
    public void Stopping_at_the_first_failure_runs_no_further_rule()
    {
        var never = Policy.Of<int>(_ => throw new InvalidOperationException());
        var policy = Policy.For<int[]>().Each(Warning<int>("w") & (Failing<int>("a") | Passing<int>()) & Policy.For<int>().AtLeast(1) & never);
        policy.Validate([0, 0], First).Outline().ShouldBe("[0]:at_least ~[0]:w");
        policy.IsValid([0, 0]).ShouldBeFalse();
        Policy.Of<int>(_ => Verdict.All(Verdict.Invalid("a"), Verdict.Invalid("b"))).Validate(0, First).Outline().ShouldBe(":a");
        (Failing<int>("a") | (Failing<int>("b") & Failing<int>("c"))).And(never).Validate(0, First).Outline().ShouldBe(":or[:a :b :c]");
    }

    [Test]
    public void Rules_of_a_subtype_apply_at_and_below_it()
    {
        var policy = Policy.For<Exception>().Subtype(Failing<ArgumentException>("argument"));
        policy.IsValid(new FormatException()).ShouldBeTrue();
        policy.Validate(new ArgumentException("")).Outline().ShouldBe(":argument");
        policy.Validate(new ArgumentNullException("")).Outline().ShouldBe(":argument");
    }

    private sealed record Pair(int A, int B);

    private sealed record Basket(string[] Items)
    {
        public string Head => Items[0];
    }
}
