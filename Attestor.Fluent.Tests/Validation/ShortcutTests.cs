namespace Attestor.Fluent.Tests.Validation;

/// <summary>Compiled code takes shortcuts that must not show. Each test runs with and without it.</summary>
[TestFixture(false)]
[TestFixture(true)]
public class ShortcutTests(bool isCompiled)
{
    private static readonly EntitySchema<Part> Parts = EntitySchema<Part>.Attribute(x => x.Name).NotBlank().Attribute(x => x.Size).AtLeast(1).Build();

    [Test]
    public void The_users_code_runs_once_and_in_order_when_a_later_call_fails()
    {
        List<string> calls = [];
        bool Note(string name, bool passes)
        {
            calls.Add(name);
            return passes;
        }

        var parts = EntitySchema<Part>.Attribute(x => x.Size).Validate(size => Note($"size {size}", size != 2), "two").Build();
        var schema = Ready(EntitySchema<Kit>
            .Attribute(x => x.Note).Validate(note => Note($"note {note}", true))
            .Attribute(x => x.Parts).Each(parts).Validate((kit, _) => Note("pair", kit.Note is null), "noted")
            .Build());

        schema.Validate(new(null, [new("a", 1), new("b", 2), new("c", 3)])).Outline().ShouldBe("parts[1].size:two");
        schema.Validate(new("n", [])).Outline().ShouldBe("parts:noted");
        schema.Validate(new(null, [])).Outline().ShouldBeEmpty();
        calls.ShouldBe(["note ", "size 1", "size 2", "size 3", "pair", "note n", "pair", "note ", "pair"]);
    }

    [Test]
    public void A_verdict_that_a_call_left_unused_is_not_recalled_by_the_next()
    {
        var policy = Ready(Policy.For<int>().Ensure(number => number > 0, "first").Ensure(number => number > 5, "second"));

        policy.IsValid(3).ShouldBeFalse();
        Policy.Of<int>(_ => true).Validate(3).Outline().ShouldBeEmpty();
        policy.Validate(0).Outline().ShouldBe(":first :second");
    }

    [Test]
    public void A_missing_value_far_behind_a_failure_still_keeps_an_earlier_lambda_from_running()
    {
        var schema = Ready(EntitySchema<Kit>.Define().Ensure(kit => kit.Parts.All(part => part.Name.Length > 0)).Attribute(x => x.Parts).Each(Parts).Build());
        List<Part> parts = [new("a", 0), .. Enumerable.Repeat(new Part("b", 1), 100), new(null, 1)];

        schema.Validate(new(null, parts)).Outline().ShouldBe("parts[0].size:at_least parts[101].name:required");
    }

    [TestCase(0)]
    [TestCase(62)]
    [TestCase(63)]
    [TestCase(64)]
    [TestCase(79)]
    public void Each_of_many_steps_can_fail_alone(int failing)
    {
        var chain = EntitySchema<Part>.Define();
        for (var i = 0; i < 80; i += 2)
        {
            chain = chain.Attribute(x => x.Size).NotEqualTo(i).Attribute(x => x.Name).NotEqualTo($"{i + 1}");
        }

        var report = Ready(chain.Build()).Validate(new($"{failing}", failing));

        $"{report.Violations.ShouldHaveSingleItem().Arguments["other"]}".ShouldBe($"{failing}");
    }

    [Test]
    public void Valid_items_still_count_against_the_depth_limit()
    {
        var schema = Ready(EntitySchema<Kit>.Attribute(x => x.Parts).Each(Parts).Build());
        var kit = new Kit(null, [new("a", 1)]);

        schema.Validate(kit, new AttestOptions { MaxDepth = 1 }).Outline().ShouldBe("parts[0]:too_deep");
        schema.Validate(kit, new AttestOptions { MaxDepth = 2 }).Outline().ShouldBeEmpty();
    }

    [TestCase("-0.01", false, false)]
    [TestCase("-0.00", false, true)]
    [TestCase("0.000", false, true)]
    [TestCase("0.0000000000000000000000000001", true, true)]
    public void A_decimal_is_compared_with_zero_whatever_its_scale_and_sign(decimal amount, bool isAbove, bool isAtLeast) =>
        (Ready(Policy.For<decimal>().GreaterThan(0)).IsValid(amount), Ready(Policy.For<decimal>().AtLeast(0.0m)).IsValid(amount)).ShouldBe((isAbove, isAtLeast));

    private Policy<T> Ready<T>(Policy<T> policy)
    {
        if (isCompiled)
        {
            policy.Validators.In("all").Compile();
            policy.Validators.In("all").IsHot.ShouldBeTrue();
        }

        return policy;
    }

    private sealed record Part(string Name, int Size);

    private sealed record Kit(string? Note, List<Part> Parts);
}
