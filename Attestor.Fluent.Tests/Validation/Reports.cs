namespace Attestor.Fluent.Tests.Validation;

internal static class Reports
{
    /// <summary>The violations as "path:key", with their causes in brackets, and then the warnings after "~".</summary>
    public static string Outline<T>(this Report<T> report) =>
        string.Join(" ", report.Violations.Select(Outline).Concat(report.Warnings.Select(warning => $"~{Outline(warning)}")));

    public static Policy<T> Failing<T>(string key) => Policy.Of<T>(_ => false, key);

    public static Policy<T> Passing<T>() => Policy.Of<T>(_ => true);

    public static Policy<T> Warning<T>(string key) => Policy.For<T>().Ensure(_ => false, key).AsWarning();

    private static string Outline(Violation violation) =>
        $"{violation.Path}:{violation.Key}{(violation.Causes.IsEmpty ? "" : $"[{string.Join(" ", violation.Causes.Select(Outline))}]")}";
}
