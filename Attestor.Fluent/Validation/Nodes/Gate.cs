using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>A <c>When</c> or <c>Unless</c>. The rules of a block share its flag, so that it is asked once for each entity.</summary>
internal sealed class Gate<T>(Func<T, bool> predicate, bool expected, int flag)
{
    private const byte Yes = 1, No = 2;

    public bool IsOpen(T entity, Frame frame, Run run)
    {
        var answer = run.Flag(frame, flag);
        if (answer == 0)
        {
            answer = predicate(entity) ? Yes : No;
            run.Flag(frame, flag) = answer;
        }

        return answer == Yes == expected;
    }
}
