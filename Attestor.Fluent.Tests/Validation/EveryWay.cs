namespace Attestor.Fluent.Tests.Validation;

public enum Way
{
    Interpreted,
    Compiled,
    Asynchronous,
}

/// <summary>A policy can be run in three ways, which must report the same and call the same lambdas. A derived fixture runs in each.</summary>
[TestFixture(Way.Interpreted)]
[TestFixture(Way.Compiled)]
[TestFixture(Way.Asynchronous)]
public abstract class EveryWay(Way way)
{
    private readonly List<string> noted = [];

    /// <summary>Records a call of the user's code, and gives its answer.</summary>
    protected bool Note(string call, bool answer = true)
    {
        noted.Add(call);
        return answer;
    }

    protected Policy<T> Noting<T>(string key, bool answer = true) => Policy.Of<T>(_ => Note(key, answer), key);

    /// <summary>Asserts the outline of the report, and the calls that were noted on the way to it.</summary>
    protected void Expect<T>(Policy<T> policy, T value, string outline, string calls = "", AttestOptions options = null)
    {
        noted.Clear();
        var report = Validate(policy, value, options);
        (report.Outline(), string.Join(" ", noted)).ShouldBe((outline, calls));
        policy.IsValid(value, options).ShouldBe(report.Violations.IsEmpty);
    }

    protected Report<T> Validate<T>(Policy<T> policy, T value, AttestOptions options = null)
    {
        if (way == Way.Asynchronous)
        {
            // An asynchronous rule before the others has the call wait for it.
            return (Policy.OfAsync<T>((_, _) => Task.FromResult(true)) & policy).ValidateAsync(value, options)
                .GetAwaiter().GetResult();
        }

        if (way == Way.Compiled && policy.Validators.For(policy.Effective(options)) is { IsHot: false } plan)
        {
            plan.Compile();
        }

        return policy.Validate(value, options);
    }
}
