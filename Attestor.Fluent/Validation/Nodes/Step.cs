using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>A run of rules that have the same target: one attribute, or the whole value.</summary>
internal abstract class Step(StepPlan plan)
{
    public readonly StepPlan Plan = plan;

    public static bool AnyDissects(Step[] steps) => Array.Exists(steps, Dissects);

    private static bool Dissects(Step step) => step.Plan.Dissects;
}

/// <summary>A <see cref="Step"/> for entities of one type.</summary>
internal abstract partial class Step<T>(StepPlan plan) : Step(plan)
{
    /// <inheritdoc cref="Node{T}.Screen"/>
    public abstract Doubts Screen(T entity, int room);

    /// <returns>Whether later steps are to run.</returns>
    public abstract bool Check(T entity, Frame frame, Run run);

    /// <inheritdoc cref="Check"/>
    public abstract ValueTask<bool> CheckAsync(T entity, Frame frame, Run run);

    /// <summary>The flaw of the entity as far as this target goes; <paramref name="isFlawed"/> says that it is known to have another.</summary>
    public abstract Flaw? Dissect(T entity, bool isFlawed, Run run);

    /// <inheritdoc cref="Node.SalvageAsync"/>
    public abstract ValueTask<bool> SalvageAsync(Flaw flaw, bool reporting, Frame frame, Run run);
}
