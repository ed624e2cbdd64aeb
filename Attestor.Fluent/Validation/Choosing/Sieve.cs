using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Choosing;

/// <summary>
/// Keeps out of a report what a call for chosen paths has come across elsewhere: missing values, and the failures of
/// rules on the values around the chosen ones.
/// </summary>
/// <param name="selection">The paths.</param>
/// <param name="keepsMissing">Whether missing values count wherever they are.</param>
internal sealed class Sieve(Selection selection, bool keepsMissing)
{
    /// <summary>How many violations and causes have passed.</summary>
    public int Passed { get; private set; }

    /// <param name="violation">The violation.</param>
    /// <param name="isWanted">Whether its rule was chosen, or one of its causes has passed.</param>
    public bool Passes(Violation violation, bool isWanted)
    {
        var passes = isWanted || violation.Kind == FailureKind.Unfinished
            || (keepsMissing && violation.Kind == FailureKind.Missing) || selection.Holds(violation);
        Passed += passes ? 1 : 0;
        return passes;
    }
}
