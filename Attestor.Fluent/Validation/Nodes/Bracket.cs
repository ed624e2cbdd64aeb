using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Goes around the run of a rule, to apply its key, message, severity and guard to what it logs.</summary>
internal sealed class Bracket
{
    private readonly RuleDescriptor rule;
    private readonly Gathering? gathering;

    private Bracket(RuleDescriptor rule)
    {
        this.rule = rule;

        // Each applies its key item by item.
        gathering = rule.Gathered is null || rule.Policy.Kind == PolicyKind.Each
            ? null
            : new(rule.Gathered, rule.Policy);
    }

    /// <summary>Whether it changes no more than the words of a single failure.</summary>
    public bool OnlyRewords => rule is { Role: not RuleRole.Follow, IsWarning: false, IsGuard: false };

    /// <summary>Null if the rule has none of these modifiers.</summary>
    public static Bracket? Of(RuleDescriptor rule) =>
        rule.IsModified && (rule.Key is not null || rule.Message is not null || rule.IsWarning || rule.IsGuard)
            ? new(rule)
            : null;

    public void Begin(Run run)
    {
        run.BeginRule(rule);
        if (gathering is not null)
        {
            Gathering.Begin(run);
        }
    }

    /// <returns>
    /// Whether later rules may run, which they may unless this is a guard that failed or could not run.
    /// </returns>
    public bool End<T>(T value, Run run)
    {
        gathering?.End(value, run);
        return run.EndRule(rule) || !rule.IsGuard;
    }

    /// <summary>Emits a rule within its bracket.</summary>
    /// <param name="value">What the rule is on.</param>
    /// <param name="emit">The method.</param>
    /// <param name="body">Emits the rule.</param>
    /// <param name="guarded">What to do if it is a guard and has failed.</param>
    public Expression Emit<T>(ParameterExpression value, Emitter emit, Func<Expression> body, Expression guarded)
    {
        var goesOn = emit.Local<bool>();
        Expression Open() => Code.Call(Begin, emit.Run);
        Expression Close() => Expression.Assign(goesOn, Code.Call(End<T>, value, emit.Run));

        // A rule written in place logs from a single branch, so it needs no bracket while it passes.
        var bracketed = rule.Role == RuleRole.Follow
            ? emit.Region(() => Code.Block(Open(), emit.Isolated(body), Close()))
            : emit.Within(new() { Before = Open, After = _ => Close() }, body);
        return !rule.IsGuard ? bracketed : Code.Block(
            Expression.Assign(goesOn, Code.True),
            bracketed,
            Expression.IfThen(Expression.Not(goesOn), guarded));
    }
}
