using Microsoft.Extensions.Localization;
using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

public class CompositionTests(Way way) : EveryWay(way)
{
    private static Policy<int> Small => Policy.For<int>().AtMost(5);

    private static Policy<int> Even => Policy.For<int>().MultipleOf(2);

    [TestCase(2, "", "", ":xor", ":not")]
    [TestCase(3, ":multiple_of", "", "", ":not")]
    [TestCase(8, ":at_most", "", "", "")]
    [TestCase(9, ":at_most :multiple_of", ":or[:at_most :multiple_of]", ":xor[:at_most :multiple_of]", "")]
    public void Built_in_rules_combine_by_the_truth_tables(int number, string both, string either, string one, string negated)
    {
        Expect(Small & Even, number, both);
        Expect(Small | Even, number, either);
        Expect(Small ^ Even, number, one);
        Expect(!Small, number, negated);
    }

    [Test]
    public void A_choice_asks_its_branches_only_until_it_is_settled()
    {
        var (yes, no, never) = (Noting<int>("yes"), Noting<int>("no", false), Noting<int>("never"));

        Expect(no.Or(yes, never), 0, "", "no yes");
        Expect(yes.Xor(yes, no, never), 0, "", "yes yes no");
        Expect(no.Or(no), 0, ":or[:no :no]", "no no");
        Expect(!no & yes & !yes, 0, ":not", "no yes yes");
        Expect(Small | no, 9, ":or[:at_most :no]", "no");
    }

    [Test]
    public void Stopping_at_the_first_failure_waits_until_a_choice_is_settled()
    {
        var policy = (Noting<int>("no", false) | Noting<int>("yes")) & Even & Noting<int>("last");

        Expect(policy, 2, "", "no yes last", new() { StopAtFirstFailure = true });
        Expect(policy, 3, ":multiple_of", "no yes", new() { StopAtFirstFailure = true });
    }

    [Test]
    public void A_branch_with_only_warnings_passes_and_keeps_them()
    {
        var advice = Policy.For<int>().AtMost(5).AsWarning();
        var delegated = Policy.Of<int>(number => (Verdict)advice.Validate(number));

        Expect(!advice, 9, ":not ~:at_most");
        Expect(advice | Even, 9, "~:at_most");
        Expect(delegated | Even, 9, "~:at_most");
        Expect((delegated & Even) | Passing<int>(), 9, "");
    }

    [Test]
    public void A_rule_of_the_users_own_runs_once_and_in_its_turn()
    {
        var policy = Policy.For<int>().Ensure(_ => Note("first")).Satisfy(new Judged(number => Note("own", number != 1))).AtMost(5)
            .Ensure(number => Note("last", number != 2), "last");

        Expect(policy, 0, "", "first own last");
        Expect(policy, 1, ":judged", "first own last");
        Expect(policy, 2, ":last", "first own last");
        Expect(policy, 9, ":at_most", "first own last");
    }

    [Test]
    public void What_cannot_be_compiled_still_runs_beside_what_can()
    {
        var large = Policy.For<int>().Ensure(_ => Note("large", false), "large").When(number => number > 3);
        var policy = Policy.For<int?>().Follow((Even & large & Noting<int>("last")).Named("sizes"));

        Expect(policy, null, "");
        Expect(policy, 2, "", "last");
        Expect(policy, 4, ":large", "large last");
        Expect(policy, 5, ":multiple_of :large", "large last");
    }

    [Test]
    public void A_policy_of_a_subtype_sees_only_values_of_that_type()
    {
        var circles = EntitySchema<Circle>.Attribute(x => x.Colour).MinLength(2).Ensure(circle => Note("circle", circle.Colour != "no"), "no").Build();
        var shapes = EntitySchema<Shape>.Define().Ensure(_ => Note("shape")).Subtype(circles).Attribute(x => x.Name).NotBlank().Build();

        Expect(shapes, new("a"), "", "shape");
        Expect(shapes, new(""), "name:not_blank", "shape");
        Expect(shapes, new(null), "name:required");
        Expect(shapes, new Circle("a", "red"), "", "shape circle");
        Expect(shapes, new Circle("a", "no"), ":no", "shape circle");
        Expect(shapes, new Circle("a", "r"), "colour:min_length", "shape circle");
        Expect(shapes, new Circle("a", null), "colour:required");
        Expect(shapes, new Circle(null, "r"), "colour:min_length name:required");
    }

    [Test]
    public void Negating_a_policy_of_a_subtype_refuses_every_other_type()
    {
        var policy = !Policy.For<object>().Subtype(Policy.For<string>().MinLength(2));

        Expect(policy, "a", "");
        Expect(policy, "ab", ":not");
        Expect(policy, 1, ":not");
    }

    [Test]
    public void Null_is_missing_to_a_schema_but_not_to_a_chain_or_a_projection()
    {
        var (schema, chain) = (EntitySchema<Shape>.Attribute(x => x.Name).Build(), Policy.For<Shape>().Ensure(_ => Note("chain")));

        Expect(schema, null, ":required");
        Expect(!schema, null, "");
        Expect(chain & chain, null, "", "chain chain");
        Expect(schema.For((string _) => null), "a", "");
    }

    [Test]
    public void A_null_object_is_missing_whatever_type_is_declared()
    {
        var schema = EntitySchema<Drawing>.Attribute(x => x.Open).Attribute(x => x.Closed).Build();

        Expect(schema, new(new("a"), null), "");
        Expect(schema, new(new NoShape(), null), "open:required");
        Expect(EntitySchema<Drawing>.Attribute(x => x.Closed).Required().Build(), new(new("a"), new()), "closed:required");
    }

    [Test]
    public void The_name_of_a_policy_picks_its_messages()
    {
        var options = new AttestOptions { Localizer = new Scoped("attestor.errors.house.") };
        string[] Messages<T>(Policy<T> policy, T value) => [.. Validate(policy, value, options).Messages];
        var circles = EntitySchema<Circle>.Attribute(x => x.Name).Attribute(x => x.Colour).MinLength(2).Build();

        Messages(Small.Named("house"), 9).ShouldBe(["at_most"]);
        Messages(circles.Named("house"), new(null, "r")).ShouldBe(["name.required", "colour.min_length"]);
        Messages(Policy.For<string[]>().Each(Policy.For<string>().NotBlank().Named("house")), [null]).ShouldBe(["not_blank"]);
    }

    [Test]
    public void Null_fails_each_rule_that_rejects_it_in_the_context_of_the_call()
    {
        var (required, notBlank) = (Policy.For<string>().Required(), Policy.For<string>().NotBlank().Only("all"));

        Expect(Policy.For<string[]>().Each(required & notBlank), [null], "[0]:required [0]:not_blank");
        Expect(Policy.For<string[]>().Each(required & notBlank.InContext("draft")), [null], "[0]:required");
    }

    [Test]
    public void A_policy_that_a_function_gives_again_checks_the_items_once()
    {
        var small = Small;

        Expect(Policy.For<int[]>().Each(small).Each(() => small), [9], "[0]:at_most");
    }

    private record Shape(string Name);

    private sealed record Circle(string Name, string Colour) : Shape(Name);

    private sealed record NoShape() : Shape(""), INullObject;

    private sealed record Drawing(Shape Open, NoShape? Closed);

    private sealed class Judged(Func<int, bool> judge) : Rule<int>("judged")
    {
        public override bool Test(int value) => judge(value);
    }

    /// <summary>Knows every name within one scope, and gives the rest of the name as its text.</summary>
    private sealed class Scoped(string scope) : IStringLocalizer
    {
        public LocalizedString this[string name] =>
            name.StartsWith(scope, StringComparison.Ordinal) ? new(name, name[scope.Length..]) : new(name, name, resourceNotFound: true);

        public LocalizedString this[string name, params object[] arguments] => this[name];

        public IEnumerable<LocalizedString> GetAllStrings(bool includeParentCultures) => [];
    }
}
