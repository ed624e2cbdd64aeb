using System.Collections.Concurrent;
using System.Diagnostics;

namespace Attestor.Fluent.Testing;

/// <summary>Finds the rules of a schema that no test ever made fail. Safe to share between tests that run in parallel.</summary>
public sealed class RuleCoverage
{
    private readonly ConcurrentDictionary<DeclaredRule, bool> failed = new();

    private RuleCoverage(ImmutableArray<DeclaredRule> rules) => Rules = rules;

    /// <summary>The rules of the schema and of all that it follows, in every context, in the order declared.</summary>
    public ImmutableArray<DeclaredRule> Rules { get; }

    /// <summary>The rules that are behind no violation, cause or warning of a recorded report.</summary>
    public ImmutableArray<DeclaredRule> Uncovered => Rules.RemoveAll(failed.ContainsKey);

    /// <summary>Starts to measure a schema or any other policy, with the reports that there already are.</summary>
    public static RuleCoverage Of<T>(Policy<T> policy, params IEnumerable<Report<T>> reports)
    {
        ArgumentNullException.ThrowIfNull(policy);
        ArgumentNullException.ThrowIfNull(reports);
        RuleCoverage coverage = new(DeclaredRule.In(policy.Descriptor));
        foreach (var report in reports)
        {
            coverage.Record(report);
        }

        return coverage;
    }

    /// <summary>Counts a report, which may also be one of a nested schema.</summary>
    /// <returns>The same report, to assert on.</returns>
    public Report<T> Record<T>(Report<T> report)
    {
        foreach (var violation in report.Violations.Concat(report.Warnings).WithCauses())
        {
            // A rule on the whole entity can lay its failure on an attribute.
            var onAttribute = Rules.RemoveAll(rule => !rule.Gave(violation, violation.Site.Attribute?.MemberName));
            foreach (var rule in onAttribute.IsEmpty && violation.Source is not null ? Rules.RemoveAll(rule => !rule.Gave(violation, null)) : onAttribute)
            {
                failed[rule] = true;
            }
        }

        return report;
    }

    /// <summary>Asserts that every rule has failed at least once.</summary>
    /// <exception cref="ReportAssertionException">Some have not; the message lists them.</exception>
    [StackTraceHidden]
    public void ShouldBeComplete()
    {
        if (Uncovered is { IsEmpty: false } uncovered)
        {
            throw new ReportAssertionException(
                $"Expected every rule to fail in some test, but {uncovered.Length} of {Rules.Length} never did:", string.Join(Environment.NewLine, uncovered));
        }
    }
}
