namespace Attestor.Fluent.Validation.Running;

/// <summary>
/// What the user's code answered to the fused predicate before that gave up. The interpreter comes to the same rules in the
/// same order, and recalls their verdicts, so that none runs twice.
/// </summary>
internal struct Answers
{
    private int silent;
    private Verdict last;

    /// <returns>Whether there is still nothing to report.</returns>
    public bool Note(Verdict verdict)
    {
        if (verdict.IsSilent)
        {
            silent++;
            return true;
        }

        last = verdict;
        return false;
    }

    public bool TryRecall(out Verdict verdict)
    {
        verdict = default;
        if (silent > 0)
        {
            silent--;
            return true;
        }

        (verdict, last) = (last, default);
        return !verdict.IsSilent;
    }
}
