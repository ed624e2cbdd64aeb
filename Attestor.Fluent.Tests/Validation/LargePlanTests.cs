namespace Attestor.Fluent.Tests.Validation;

/// <summary>A plan that is too large for one compiled method, and delegates that are no plain lambdas.</summary>
public class LargePlanTests(Way way) : EveryWay(way)
{
    private static Policy<int>[] Unequal =>
        [.. Enumerable.Range(0, 500).Select(i => Policy.Of<int>(number => number != i, $"is_{i}"))];

    [Test]
    public void Each_of_many_branches_counts()
    {
        Expect(Policy.And(Unequal), 377, ":is_377");
        Expect(Policy.Or([.. Unequal.Select(policy => !policy)]), 377, "");
        Validate(Policy.Or([.. Unequal.Select(policy => !policy)]), 500).Violations.Single()
            .Causes.Length.ShouldBe(500);
    }

    [Test]
    public void Guards_and_conditions_hold_across_the_methods_of_one_schema()
    {
        var chain = EntitySchema<Pair>.Attribute(x => x.A).AtLeast(1).Guard();
        var schema = chain.When(_ => Note("asked"), block => Enumerable.Range(0, 150)
            .Aggregate(block, (rules, i) => rules.Attribute(x => x.B).NotEqualTo(i).Attribute(x => x.A).NotEqualTo(i))).Build();

        Expect(schema, new(0, 149), "a:at_least b:not_equal_to", "asked");
        Expect(schema, new(149, 200), "a:not_equal_to", "asked");
    }

    [Test]
    public void Many_blocks_each_keep_their_own_answer()
    {
        var chain = Enumerable.Range(0, 50).Aggregate(EntitySchema<Pair>.Define(), (rules, i) => rules
            .When(pair => pair.A == i, block => block.Ensure(_ => false, $"first_{i}").Attribute(x => x.B).Validate(_ => false, $"second_{i}")));

        Expect(chain.Build(), new(47, 0), ":first_47 b:second_47");
    }

    [Test]
    public void Any_kind_of_delegate_is_called_as_it_was_given()
    {
        Func<string, bool> both = _ => Note("first");
        both += _ => Note("second", false);
        System.Linq.Expressions.Expression<Func<string, bool>> tree = text => text.Length > 5;

        Expect(Policy.Of(both), "a", ":invalid", "first second");
        Expect(Policy.Of(tree.Compile()), "a", ":invalid");
        Expect(Policy.Of<string>(new[] { "b" }.AsEnumerable().Contains), "a", ":invalid");
        Expect(Policy.Of<string>(ImmutableArray.Create("a").Contains), "a", "");
        Expect(Policy.Of<object>("a".Equals), "a", "");
        Expect(Policy.Of<string>(string.IsNullOrEmpty), "a", ":invalid");
        Expect(Policy.Of(new Strict().AsBase), "a", "");
        Expect(Policy.Of<string>(((Lenient)new Strict()).Passes), "a", ":invalid");
        Expect(Policy.Of<string>((Func<object, bool>)(value => value is string)), "a", "");
    }

    private sealed record Pair(int A, int B);

    private class Lenient
    {
        public virtual bool Passes(string text) => true;
    }

    private sealed class Strict : Lenient
    {
        public Func<string, bool> AsBase => base.Passes;

        public override bool Passes(string text) => false;
    }
}
