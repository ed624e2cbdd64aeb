using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>What reading input has come to.</summary>
/// <param name="Value">The entity, if there is no flaw.</param>
/// <param name="Flaw">What kept the entity from being built.</param>
/// <param name="Remarks">Failures that belong to no attribute: unknown keys, or a limit that ended the reading.</param>
/// <param name="IsCutShort">Whether reading stopped at the limit on violations.</param>
/// <param name="Places">Where the items of its collections stood in the input.</param>
internal readonly record struct Candidate<T>(
    T Value, Flaw? Flaw = null, Recording? Remarks = null, bool IsCutShort = false, InputPlaces? Places = null)
{
    public void AddRemarks(Run run)
    {
        if (Remarks is not null && !run.IsHalted)
        {
            run.Replay(Remarks);
        }

        if (IsCutShort && !run.IsHalted)
        {
            run.Overflow();
        }
    }
}
