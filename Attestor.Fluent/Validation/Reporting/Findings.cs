namespace Attestor.Fluent.Validation.Reporting;

/// <summary>The content of a report that has any.</summary>
internal sealed class Findings(ImmutableArray<Violation> violations, ImmutableArray<Violation> warnings)
{
    public ImmutableArray<Violation> Violations => violations;

    public ImmutableArray<Violation> Warnings => warnings;
}
