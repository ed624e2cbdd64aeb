using System.Text.Json.Serialization;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Reporting;

namespace Attestor.Fluent;

/// <summary>The outcome of a call: a subject, and everything that is wrong with it. Immutable and safe to share between threads.</summary>
/// <remarks>As JSON it is the verdict, the violations and their messages, without the subject.</remarks>
/// <typeparam name="T">The type of the subject.</typeparam>
public readonly struct Report<T>
{
    private readonly Findings? findings;

    internal Report(T? subject, PolicyDescriptor policy, Findings? findings)
    {
        Subject = subject;
        Policy = policy;
        this.findings = findings;
    }

    /// <summary>Whether there are no violations; warnings do not count. A <c>default</c> report, which no call gave, is not valid.</summary>
    public bool IsValid => findings is null ? Policy is not null : findings.Violations.IsEmpty;

    /// <summary>The opposite of <see cref="IsValid"/>.</summary>
    [JsonIgnore]
    public bool IsInvalid => !IsValid;

    /// <summary>What was validated, valid or not; the default of its type if input was too flawed to build it from.</summary>
    [JsonIgnore]
    public T? Subject { get; }

    /// <summary>The subject, which is valid.</summary>
    /// <exception cref="InvalidException">It is not.</exception>
    [JsonIgnore]
    public T Value => IsValid ? Subject! : throw Error!;

    /// <summary>Everything that is wrong, in the order in which the rules were declared.</summary>
    public ImmutableArray<Violation> Violations => findings?.Violations ?? [];

    /// <summary>The failures of rules marked <c>AsWarning</c>.</summary>
    public ImmutableArray<Violation> Warnings => findings?.Warnings ?? [];

    /// <summary>The message of each violation.</summary>
    public ImmutableArray<string> Messages => ImmutableArray.CreateRange(Violations, static violation => violation.Message);

    /// <summary>An exception that carries the violations, not yet thrown; null if the subject is valid.</summary>
    [JsonIgnore]
    public InvalidException? Error => IsValid ? null : new(Subject, Violations);

    /// <summary>What gave the report; null in a default one.</summary>
    internal PolicyDescriptor? Policy { get; }

    /// <summary>Lets a rule answer with the report of another policy or schema, whose violations and warnings it then passes on.</summary>
    public static implicit operator Verdict(Report<T> report) => report.Policy is null ? Verdict.Invalid() : report.findings is null ? Verdict.Valid : new(
    [
        .. report.Violations.Select(violation => new Failure(violation.Key)
        {
            Origin = violation,
            Kind = violation.Kind == FailureKind.Unfinished ? FailureKind.Unfinished : FailureKind.Ordinary,
        }),
        .. report.Warnings.Select(warning => new Failure(warning.Key) { Origin = warning, Kind = FailureKind.Warning }),
    ]);

    /// <summary>The same findings about another subject.</summary>
    internal Report<T> About(T subject) => new(subject, Policy!, findings);

    /// <summary>The violations by their <see cref="Violation.Path"/>, in order. A path without any gives an empty sequence.</summary>
    public ILookup<string, Violation> ByPath() => Violations.ToLookup(violation => violation.Path, StringComparer.Ordinal);

    /// <summary>The violations in a tree that has the shape of the subject.</summary>
    public ViolationTree ToTree() => ViolationTree.Of(Violations);

    /// <summary>The violations and warnings, a line each, with their causes indented below them. The subject is not printed.</summary>
    public override string ToString() => ReportPrinter.Print(typeof(T), IsValid, Violations, Warnings);
}
