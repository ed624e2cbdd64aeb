using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>One parameter of one request: its argument, and what is still to be learnt about it.</summary>
/// <param name="argument">The argument. It has no value until it has been judged and found valid.</param>
/// <param name="payload">What was read.</param>
internal class BoundInput(object? argument, Payload payload)
{
    public object? Argument => argument;

    public PostedForm? Form => payload.Form;

    /// <summary>The reply to a request that no schema could read.</summary>
    public AttestProblem? Refusal { get; protected set; } = payload.Refusal;

    /// <summary>Empty until it has been judged.</summary>
    public ImmutableArray<Violation> Violations { get; protected set; } = [];

    /// <summary>Whether the handler runs in spite of violations.</summary>
    public bool LeavesViolationsToHandler { get; init; }

    /// <summary>The reply, as far as it is known; null if the handler may run.</summary>
    public AttestProblem? Problem =>
        Refusal ?? (Violations.IsEmpty || LeavesViolationsToHandler ? null : new(Violations));

    /// <summary>Runs the rules, unless they have run.</summary>
    public virtual Task JudgeAsync() => Task.CompletedTask;

    /// <summary>Lets a view show the form again, if it has failed.</summary>
    public void AddTo(ModelStateDictionary modelState)
    {
        if (!Violations.IsEmpty)
        {
            Form?.AddTo(modelState, Violations);
        }
    }
}
