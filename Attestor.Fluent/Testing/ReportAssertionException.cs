namespace Attestor.Fluent.Testing;

/// <summary>A failed assertion, which any test framework shows as a failed test. Its message says what was expected and what was found.</summary>
public sealed class ReportAssertionException : Exception
{
    internal ReportAssertionException(string expected, string found)
        : base($"{expected}{Environment.NewLine}{found}")
    {
    }
}
