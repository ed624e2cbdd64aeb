using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>A <c>When</c> or <c>Unless</c>. The rules of a block share its flag, so that it is asked once for each entity.</summary>
internal sealed class Gate(Delegate predicate, bool expected, int flag)
{
    private const byte Yes = 1, No = 2;

    public bool IsOpen<T>(T entity, Frame frame, Run run)
    {
        var answer = run.Flag(frame, flag);
        if (answer == 0)
        {
            answer = ((Func<T, bool>)predicate)(entity) ? Yes : No;
            run.Flag(frame, flag) = answer;
        }

        return answer == Yes == expected;
    }
}
