using System.Diagnostics;
using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Choosing;

namespace Attestor.Fluent.Testing;

/// <summary>
/// Assertions on a report, for any test framework. A place is a lambda such as <c>x =&gt; x.Lines[2].Sku</c>, or a path
/// such as <c>lines[2].sku</c> in wire names or C# names; <c>x =&gt; x</c> and the empty path are the subject itself.
/// Only <c>ShouldWarn</c> counts warnings.
/// </summary>
[StackTraceHidden]
public static class ReportAssertions
{
    /// <summary>Asserts that there are no violations.</summary>
    /// <returns>The subject.</returns>
    /// <exception cref="ReportAssertionException">There are some.</exception>
    public static T ShouldBeValid<T>(this Report<T> report) => report.IsValid ? report.Value : throw Failed(report, "no violations");

    /// <summary>Asserts that there is a violation at exactly this place, with the key if one is given. Causes do not count.</summary>
    /// <returns>The first such violation.</returns>
    /// <exception cref="ReportAssertionException">There is none.</exception>
    /// <exception cref="ArgumentException">The lambda is more than members and indexes.</exception>
    public static Violation ShouldViolate<T>(this Report<T> report, Expression<Func<T, object?>> member, string? key = null) =>
        Find(report, Places.Of(member), key);

    /// <inheritdoc cref="ShouldViolate{T}(Report{T}, Expression{Func{T, object}}, string?)"/>
    public static Violation ShouldViolate<T>(this Report<T> report, string path, string? key = null) => Find(report, Place.Of(path), key);

    /// <summary>Asserts that there is a violation at exactly this place, with the key if one is given, and none that differs from that.</summary>
    /// <returns>The first violation.</returns>
    /// <exception cref="ReportAssertionException">There is none, or there is another.</exception>
    /// <exception cref="ArgumentException">The lambda is more than members and indexes.</exception>
    public static Violation ShouldViolateOnly<T>(this Report<T> report, Expression<Func<T, object?>> member, string? key = null) =>
        FindOnly(report, Places.Of(member), key);

    /// <inheritdoc cref="ShouldViolateOnly{T}(Report{T}, Expression{Func{T, object}}, string?)"/>
    public static Violation ShouldViolateOnly<T>(this Report<T> report, string path, string? key = null) => FindOnly(report, Place.Of(path), key);

    /// <summary>Asserts that no violation and no cause of one lies at this place or below it; if a key is given, none with that key.</summary>
    /// <exception cref="ReportAssertionException">One does, or the report cannot tell, as it ends in <c>malformed</c> or <c>too_many_errors</c>.</exception>
    /// <exception cref="ArgumentException">The schema does not have the place, so the assertion could never fail.</exception>
    public static void ShouldNotViolate<T>(this Report<T> report, Expression<Func<T, object?>> member, string? key = null) =>
        FindNone(report, Places.Of(member), key);

    /// <inheritdoc cref="ShouldNotViolate{T}(Report{T}, Expression{Func{T, object}}, string?)"/>
    public static void ShouldNotViolate<T>(this Report<T> report, string path, string? key = null) => FindNone(report, Place.Of(path), key);

    /// <summary>Asserts that there is a warning at exactly this place, with the key if one is given.</summary>
    /// <returns>The first such warning.</returns>
    /// <exception cref="ReportAssertionException">There is none.</exception>
    /// <exception cref="ArgumentException">The lambda is more than members and indexes.</exception>
    public static Violation ShouldWarn<T>(
        this Report<T> report, Expression<Func<T, object?>> member, string? key = null) =>
        FindWarning(report, Places.Of(member), key);

    /// <inheritdoc cref="ShouldWarn{T}(Report{T}, Expression{Func{T, object}}, string?)"/>
    public static Violation ShouldWarn<T>(this Report<T> report, string path, string? key = null) =>
        FindWarning(report, Place.Of(path), key);

    internal static IEnumerable<Violation> WithCauses(this IEnumerable<Violation> violations) =>
        violations.SelectMany(violation => violation.Causes.WithCauses().Prepend(violation));

    private static Violation Find<T>(Report<T> report, Place place, string? key) =>
        report.Violations.FirstOrDefault(violation => place.Is(violation) && Has(violation, key))
        ?? throw Failed(report, $"a {Described(key)} at {place}");

    private static Violation FindWarning<T>(Report<T> report, Place place, string? key) =>
        report.Warnings.FirstOrDefault(warning => place.Is(warning) && Has(warning, key))
        ?? throw Failed(report, $"a {Described(key, "warning")} at {place}");

    private static Violation FindOnly<T>(Report<T> report, Place place, string? key) =>
        report.Violations is [var first, ..] && report.Violations.All(violation => place.Is(violation) && Has(violation, key))
            ? first
            : throw Failed(report, $"a {Described(key)} at {place} and no other");

    private static void FindNone<T>(Report<T> report, Place place, string? key)
    {
        var policy = report.Policy
            ?? throw new ArgumentException("The report is a default one. Pass one that a call gave.", nameof(report));
        if (KnownPlaces.Problem(policy, place, out var inCSharp) is { } problem)
        {
            throw new ArgumentException(problem);
        }

        if (report.Violations.WithCauses().Any(violation => (place.Holds(violation) || inCSharp.Holds(violation))
            && Resembles(violation, key)))
        {
            throw Failed(report, $"no {Described(key)} at or below {place}");
        }

        if (report.Violations.Any(violation => violation is { Source: null, Key: "malformed" or "too_many_errors" }))
        {
            throw Failed(report, $"a finished check of {place}");
        }
    }

    private static bool Has(Violation violation, string? key) => key is null || violation.Key == key;

    /// <summary>A key written as the verb is, <c>MaxLength</c> for <c>max_length</c>, must not let an assertion of absence pass.</summary>
    private static bool Resembles(Violation violation, string? key) => key is null || KeyNames.Fold(violation.Key) == KeyNames.Fold(key);

    private static string Described(string? key, string kind = "violation") => key is null ? kind : $"{kind} \"{key}\"";

    private static ReportAssertionException Failed<T>(Report<T> report, string expected) => new($"Expected {expected}, but:", report.ToString());
}
