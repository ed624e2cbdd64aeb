using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Reporting;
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
        gathering = rule.Gathered is null || rule.Policy.IsOnEach
            ? null
            : new(rule.Gathered, rule.Policy);
    }

    /// <summary>Whether it changes no more than the words of a single failure.</summary>
    public bool OnlyRewords => rule is { Role: not RuleRole.Follow, IsWarning: false, IsGuard: false };

    /// <summary>Null if the rule has none of these modifiers.</summary>
    public static Bracket? Of(RuleDescriptor rule) =>
        rule.IsModified
        && rule.Modifiers is { Key: not null } or { HasMessage: true } or { IsWarning: true } or { IsGuard: true }
            or { IsChosen: true }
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
    public bool End<TEntity, T>(TEntity entity, T value, Run run) => End(entity, value, run, null);

    /// <summary>The same for a value that may have a flaw in its place.</summary>
    public bool End<TEntity, T>(TEntity entity, T value, Run run, Flaw? flaw)
    {
        gathering?.End(value, run);
        var count = run.Count;
        var passed = run.EndRule(rule);
        if (run.Count > count && rule.Modifiers.MessageMaker is not null)
        {
            run.Entries[count].Value = Slot.Of(new MessageSubject(entity, flaw ?? (object?)value));
        }

        return passed || !rule.IsGuard;
    }

    /// <summary>Emits a rule within its bracket.</summary>
    /// <param name="entity">The entity.</param>
    /// <param name="value">What the rule is on.</param>
    /// <param name="emit">The method.</param>
    /// <param name="body">Emits the rule.</param>
    /// <param name="guarded">What to do if it is a guard and has failed.</param>
    public Expression Emit<TEntity, T>(
        ParameterExpression entity, ParameterExpression value, Emitter emit, Func<Expression> body, Expression guarded)
    {
        var goesOn = emit.Local<bool>();
        Expression Open() => Code.Call(Begin, emit.Run);
        Expression Close() =>
            Expression.Assign(goesOn, Code.Call(new Func<TEntity, T, Run, bool>(End), entity, value, emit.Run));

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
