using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>The answer of a rule that has more to say than yes or no. Immutable; the default is <see cref="Valid"/>.</summary>
public readonly struct Verdict
{
    private readonly ImmutableArray<Failure> failures;

    internal Verdict(params ReadOnlySpan<Failure> failures) => this.failures = failures.IsEmpty ? default : [.. failures];

    /// <summary>The rule holds.</summary>
    public static Verdict Valid => default;

    /// <summary>Whether the rule holds.</summary>
    public bool IsValid => failures.IsDefault || failures.All(failure => failure.Kind == FailureKind.Warning);

    /// <summary>Whether there is nothing to report, not even a warning.</summary>
    internal bool IsSilent => failures.IsDefault;

    internal ReadOnlySpan<Failure> Failures => failures.AsSpan();

    /// <summary>One failure, with the arguments that its message can use.</summary>
    /// <param name="key">The violation's key; null takes the key that the rule was declared with.</param>
    /// <param name="arguments">Names and values for the placeholders of the message.</param>
    public static Verdict Invalid(string? key = null, params ReadOnlySpan<(string Name, object? Value)> arguments) =>
        new(new Failure(key) { Arguments = ArgumentList.Of(arguments) });

    /// <summary>The failures of all the verdicts, in order.</summary>
    public static Verdict All(params IEnumerable<Verdict> verdicts) => new([.. verdicts.SelectMany(verdict => verdict.IsSilent ? [] : verdict.failures)]);

    /// <summary>
    /// The same failures, further down: at a path such as <c>lines[2].sku</c>, relative to what the rule is on.
    /// An attribute may be given by its wire name or its C# name.
    /// </summary>
    public Verdict At(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (IsSilent)
        {
            return this;
        }

        var prefix = PathSegment.Parse(path);
        return new([.. failures.Select(failure => failure with { Path = failure.Path.IsDefault ? prefix : prefix.AddRange(failure.Path) })]);
    }
}
