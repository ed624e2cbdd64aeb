using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Steps;

/// <summary>Runs the clauses of one step, with the types of its entity and its value.</summary>
internal sealed class TypedStep<T, TValue> : StepRunner<T>
{
    private readonly Step step;
    private readonly Target target;
    private readonly Func<T, TValue> getter;
    private readonly NullTest<TValue> nulls = new();

    /// <summary>The rules, if they always run and are all pure.</summary>
    private readonly Rule<TValue>[]? pureRules;

    public TypedStep(Step step, Func<T, TValue> getter)
    {
        this.step = step;
        this.getter = getter;
        target = step.Target;
        if (step.PureRules() is { } rules)
        {
            rules.CopyTo(pureRules = new Rule<TValue>[rules.Count]);
        }
    }

    public override bool IsAsync => step.IsAsync;

    public override int Size => step.Size;

    public override bool Check(T entity, ref Flags flags, Run run)
    {
        // Most steps have only pure rules, and if those pass there is nothing more to do.
        if (pureRules is not null && getter(entity) is var stored && !nulls.IsNull(stored))
        {
            var passes = true;
            foreach (var rule in pureRules)
            {
                passes = passes && rule.Test(stored);
            }

            if (passes)
            {
                return true;
            }
        }

        return CheckInFull(entity, ref flags, run);
    }

    public override async ValueTask<bool> CheckAsync(T entity, StrongBox<Flags> flags, Run run)
    {
        var isAdmitted = step.Gates.Length == 0
            ? step.Admits(entity, ref flags.Value, run)
            : await step.AdmitsAsync(entity, flags, run).ConfigureAwait(false);
        if (TryBegin(isAdmitted, entity, ref flags.Value, run, out var value) is { } goesOn)
        {
            return goesOn;
        }

        var (start, finds) = target.Enter(run);
        var isNull = nulls.IsNull(value);
        var flaw = Inspect(value, isNull, run);
        var passed = flaw is null || await PartialWalker.WalkAsync(step, flaw, run).ConfigureAwait(false);
        for (var i = 0; flaw is null && passed && i < step.Clauses.Length && !run.IsHalted; i++)
        {
            var clause = step.Clauses[i];
            clause.Bracket?.Begin(run);
            if (clause.Node is null)
            {
                await clause.CheckPairAsync(entity, value, run).ConfigureAwait(false);
            }
            else if (isNull && !clause.TakesNull)
            {
                clause.WhenNull?.Check(run);
            }
            else
            {
                await ((Node<TValue>)clause.Node).CheckAsync(value, run).ConfigureAwait(false);
            }

            passed = clause.Bracket?.End(entity, value, run) ?? true;
        }

        target.Leave(start, finds, entity, run);
        return step.End(passed, ref flags.Value, run);
    }

    public override Expression Emit(StepFrame frame, Emitter emit)
    {
        var code = step.Gates.Length > 0 || step.NeedsEntity || target.IsComputed
            ? emit.UnlessIncomplete(Interpreted, Compiled)
            : Compiled();
        return step.OwnerGuards.Append(target.GuardFlag).Where(flag => flag >= 0)
            .Aggregate(code, (guarded, flag) => Expression.IfThen(Expression.Not(frame.Has(flag)), guarded));

        Expression Interpreted() => frame.EmitCall(Code.Invoke(Check, frame.Entity, frame.Flags, emit.Run), emit);

        Expression Compiled()
        {
            var gates = step.Gates.Select(gate => gate.Emit(frame, emit));
            var isThere = target.EmitIsThere(frame.Entity);
            gates = !target.IsNested ? gates : target.IsComputed ? gates.Append(isThere) : gates.Prepend(isThere);
            return Expression.IfThen(Code.All(gates), EmitValue(frame, emit));
        }
    }

    public override Expression? EmitTest(ParameterExpression entity, Emitter emit)
    {
        if (pureRules is null || step.HasGuard)
        {
            return null;
        }

        var value = emit.Local<TValue>();
        var passes = Code.All(pureRules.Select(rule => RuleNode<TValue>.EmitTest(rule, value)));
        var isNull = target.ForbidsNull ? Code.False : Code.IsNull(value);
        return Expression.Block(
            Expression.Assign(value, target.EmitRead(entity)),
            pureRules.Any(rule => rule.RejectsNull)
                ? Code.All([Expression.Not(isNull), passes])
                : Code.Any([isNull, passes]));
    }

    private bool CheckInFull(T entity, ref Flags flags, Run run) =>
        step.RunsOnEveryWholeEntity && (!step.NeedsEntity || run.Incomplete is null)
            ? CheckValue(entity, getter(entity), ref flags, run)
            : CheckIfAdmitted(entity, ref flags, run);

    private bool CheckIfAdmitted(T entity, ref Flags flags, Run run) =>
        TryBegin(step.Admits(entity, ref flags, run), entity, ref flags, run, out var value)
            ?? CheckValue(entity, value, ref flags, run);

    /// <summary>
    /// Null if the clauses are to run on the value. Else the step is over, and this says whether later ones run.
    /// </summary>
    private bool? TryBegin(bool? isAdmitted, T entity, ref Flags flags, Run run, out TValue value)
    {
        value = default!;
        if (isAdmitted != true)
        {
            return isAdmitted == false || step.Abandon(ref flags, run);
        }

        if (!target.TryGet(entity, getter, run, out value))
        {
            run.Withholds(entity);
            return step.Abandon(ref flags, run);
        }

        if (!target.TrySettle(entity, ref value, run))
        {
            step.FailTooLarge(ref flags, run);
            return step.Abandon(ref flags, run);
        }

        return null;
    }

    private Flaw? Inspect(TValue value, bool isNull, Run run) => isNull
        ? target.ForbidsNull ? Flaw.Missing : null
        : ((NullSearch<TValue>?)step.LateSearch)?.Inspect(value, run);

    private bool CheckValue(T entity, TValue value, ref Flags flags, Run run)
    {
        var (start, finds) = target.Enter(run);
        var isNull = nulls.IsNull(value);
        var flaw = isNull || step.LateSearch is not null ? Inspect(value, isNull, run) : null;
        var passed = flaw is null || PartialWalker.Walk(step, flaw, run);
        for (var i = 0; flaw is null && passed && i < step.Clauses.Length && !run.IsHalted; i++)
        {
            var clause = step.Clauses[i];
            clause.Bracket?.Begin(run);
            if (clause.Node is null)
            {
                clause.CheckPair(entity, value, run);
            }
            else if (isNull && !clause.TakesNull)
            {
                clause.WhenNull?.Check(run);
            }
            else
            {
                ((Node<TValue>)clause.Node).Check(value, run);
            }

            passed = clause.Bracket?.End(entity, value, run) ?? true;
        }

        target.Leave(start, finds, entity, run);
        return step.End(passed, ref flags, run);
    }

    /// <summary>Reads the value. If it is only now searched and has a null, the interpreter takes over.</summary>
    private Expression EmitValue(StepFrame frame, Emitter emit)
    {
        var value = emit.Local<TValue>();
        var code = EmitClauses(frame, value, emit);
        if (step.LateSearch is not null || (target.IsComputed && target.ForbidsNull))
        {
            var hasGap = Expression.Condition(
                Code.IsNull(value),
                Expression.Constant(target.ForbidsNull),
                step.LateSearch is null ? Code.False : emit.Finds(step.LateSearch, value));
            var interpret = Code.Invoke(CheckValue, frame.Entity, value, frame.Flags, emit.Run);
            code = Expression.IfThenElse(hasGap, frame.EmitCall(interpret, emit), code);
        }

        if (target.Sequences is not null)
        {
            var isSettled = Code.Invoke(target.TrySettle<T, TValue>, frame.Entity, value, emit.Run);
            var abandon = Code.Block(
                emit.Fail(Code.Invoke(step.FailTooLarge, frame.Flags, emit.Run)),
                frame.EmitCall(Code.Invoke(step.Abandon, frame.Flags, emit.Run), emit));
            code = Expression.IfThenElse(isSettled, code, abandon);
        }

        return Code.Block(Expression.Assign(value, target.EmitRead(frame.Entity)), code);
    }

    private Expression EmitClauses(StepFrame frame, ParameterExpression value, Emitter emit)
    {
        var end = Expression.Label();
        var guarded = target.Attribute is null ? Expression.Goto(frame.Stop) : Code.Block(
            target.GuardFlag < 0 ? Code.Nothing : frame.Set(target.GuardFlag),
            Expression.Goto(end));
        Expression Clauses() => Code.Block(
        [
            .. step.Clauses.Select(
                clause => clause.Emit<T, TValue>(frame.Entity, value, !target.ForbidsNull, guarded, emit)),
            Expression.Label(end),
        ]);

        return target.Attribute is null
            ? emit.Nested(-target.SharedLevels, Clauses)
            : emit.Within(new() { Scope = LogScope.Of(target.Attribute), Owner = frame.Entity }, Clauses);
    }
}
