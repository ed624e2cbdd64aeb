using Attestor.Fluent.Validation.Reporting;

namespace Attestor.Fluent;

/// <summary>Bad data, thrown only by the calls that say so. It carries the violations that a report would.</summary>
public sealed class InvalidException : Exception
{
    internal InvalidException(object? subject, ImmutableArray<Violation> violations)
    {
        Subject = subject;
        Violations = violations;
    }

    /// <summary>What was validated; null if input was too flawed to build it from.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public object? Subject { get; }

    /// <summary>Everything that is wrong.</summary>
    public ImmutableArray<Violation> Violations { get; }

    /// <summary>The message of each violation.</summary>
    public ImmutableArray<string> Messages => ImmutableArray.CreateRange(Violations, static violation => violation.Message);

    /// <summary>The violations as a tree, as a report prints them.</summary>
    public override string Message => ReportPrinter.Print(Subject?.GetType(), isValid: false, Violations, []);
}
