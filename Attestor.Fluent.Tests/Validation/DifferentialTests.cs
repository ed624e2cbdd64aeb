namespace Attestor.Fluent.Tests.Validation;

/// <summary>The interpreter defines behaviour. The other ways to run the same rules must give its report, and call the same lambdas in the same order.</summary>
public class DifferentialTests
{
    private const int ValuesPerSchema = 30;

    [Test]
    public void The_fused_tier_answers_as_the_interpreter_does()
    {
        var (fusedPlans, valid, invalid) = (0, 0, 0);
        for (var seed = 0UL; seed < 150; seed++)
        {
            GeneratedSchemas plain = new(seed, isAsync: false), hot = new(seed, isAsync: false);
            var (interpreted, fused) = (plain.Schema(), hot.Schema());
            foreach (var plan in GeneratedSchemas.Contexts.Select(fused.Validators.In))
            {
                plan.Fuse();
                fusedPlans += plan.IsFused ? 1 : 0;
            }

            for (var i = 0; i < ValuesPerSchema; i++)
            {
                var (value, options) = (plain.Value(), plain.Options());
                var expected = interpreted.Validate(value, options);
                fused.Validate(value, options).ToString().ShouldBe(expected.ToString(), $"seed {seed}, value {i}");
                (interpreted.IsValid(value, options), fused.IsValid(value, options)).ShouldBe((expected.IsValid, expected.IsValid), $"seed {seed}, value {i}");
                (valid, invalid) = expected.IsValid ? (valid + 1, invalid) : (valid, invalid + 1);
            }

            hot.Calls.ShouldBe(plain.Calls, $"seed {seed}");
        }

        // The comparison says little unless most plans fuse and both verdicts are common.
        fusedPlans.ShouldBeGreaterThan(400);
        Math.Min(valid, invalid).ShouldBeGreaterThan(1_000);
    }

    [Test]
    public async Task Asynchronous_rules_give_the_report_of_the_same_synchronous_ones()
    {
        var calls = 0;
        for (var seed = 1_000UL; seed < 1_150; seed++)
        {
            GeneratedSchemas plain = new(seed, isAsync: false), waiting = new(seed, isAsync: true);
            var (synchronous, asynchronous) = (plain.Schema(), waiting.Schema());
            for (var i = 0; i < ValuesPerSchema; i++)
            {
                var (value, options) = (plain.Value(), plain.Options());
                (await asynchronous.ValidateAsync(value, options)).ToString().ShouldBe(synchronous.Validate(value, options).ToString(), $"seed {seed}, value {i}");
            }

            waiting.Calls.ShouldBe(plain.Calls, $"seed {seed}");
            calls += waiting.Calls.Count;
        }

        calls.ShouldBeGreaterThan(2_000);
    }

    [Test]
    public void A_plan_turns_hot_by_itself_and_then_runs_each_lambda_once()
    {
        var calls = 0;
        var policy = Policy.For<int>().Ensure(number => ++calls > 0 && number != 3).AtLeast(1);
        for (var i = 0; i < 2_500; i++)
        {
            policy.Validate(i % 4).Violations.Length.ShouldBe(i % 4 is 0 or 3 ? 1 : 0);
        }

        calls.ShouldBe(2_500);
        policy.Validators.In("all").IsFused.ShouldBeTrue();
    }
}
