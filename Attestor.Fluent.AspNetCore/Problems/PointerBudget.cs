namespace Attestor.Fluent.AspNetCore.Problems;

/// <summary>
/// Bounds what one reply spends on long pointers, since each violation below a key of the client's repeats that key.
/// A shortened pointer would point at nothing, so once the budget is spent, violations point at the whole input.
/// </summary>
internal sealed class PointerBudget
{
    private const int FreeLength = 1_000;

    private int left = 1_000_000;

    public Place PlaceOf(Finding finding)
    {
        // Even to learn the length of a pointer takes a copy of it.
        var place = left < 0 ? Place.Whole : finding.Locate(finding.Violation);
        left -= Math.Max(0, place.Pointer.Length - FreeLength);
        return left < 0 ? Place.Whole : place;
    }
}
