using System.Linq.Expressions;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Compiling;

/// <summary>
/// Something around the code being emitted that the log must be told of: an attribute, an item, a schema, a modifier.
/// The interpreter tells it on the way out. Compiled code does so in each failing branch, and so not at all if it
/// passes.
/// </summary>
internal sealed record Enclosure
{
    /// <summary>The scope, if it is known now.</summary>
    public LogScope? Scope { get; init; }

    /// <summary>Emits the scope, if it is only known at run time.</summary>
    public Func<Expression>? Computed { get; init; }

    /// <summary>The value that the scope is a part of, which is incomplete if the part is.</summary>
    public Expression? Owner { get; init; }

    /// <summary>Emits what must precede a failure.</summary>
    public Func<Expression>? Before { get; init; }

    /// <summary>Emits what must follow it, given the count of the log before it.</summary>
    public Func<Expression, Expression>? After { get; init; }

    /// <summary>
    /// Tells the log of all the enclosures, innermost first, with one call for each run of known scopes.
    /// </summary>
    public static IEnumerable<Expression> EmitEnds(IEnumerable<Enclosure> enclosures, Expression start, Expression run)
    {
        List<LogScope> known = [];
        foreach (var enclosure in enclosures.Append(new()))
        {
            if (enclosure.Scope is { } scope)
            {
                known.Add(scope);
                continue;
            }

            if (known.Count > 0)
            {
                yield return Code.Invoke(new Scopes([.. known]).End, start, run);
                known.Clear();
            }

            if (enclosure.Computed is not null)
            {
                yield return Code.Invoke(Scopes.EndOne, start, enclosure.Computed(), run);
            }

            if (enclosure.After is not null)
            {
                yield return enclosure.After(start);
            }
        }
    }

    /// <summary>Notes that the owner is incomplete.</summary>
    public Expression EmitIncomplete(Expression run) => Code.Invoke(
        Scopes.Enclose,
        Computed?.Invoke() ?? Expression.Constant(Scope!.Value),
        Expression.Convert(Owner!, typeof(object)),
        run);

    private sealed class Scopes(LogScope[] scopes)
    {
        public static void EndOne(int start, LogScope scope, Run run) => run.Within(start, scope);

        public static void Enclose(LogScope part, object owner, Run run) => run.Incomplete!.Enclose(part, owner);

        public void End(int start, Run run)
        {
            foreach (ref readonly var scope in scopes.AsSpan())
            {
                run.Within(start, scope);
            }
        }
    }
}
