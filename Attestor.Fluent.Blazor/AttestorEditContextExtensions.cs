using System.Linq.Expressions;
using Attestor.Fluent.Blazor.Checking;
using Attestor.Fluent.Blazor.Fields;

namespace Attestor.Fluent;

/// <summary>
/// What an <see cref="AttestValidator{T}"/> adds to its form. Call these as you would the form's own methods: from a
/// component's events, and not from another thread.
/// </summary>
public static class AttestorEditContextExtensions
{
    private static readonly object Submitting = new();

    /// <summary>
    /// Validates the form, waits for asynchronous rules, and hands on the normalized entity if it is valid. Call it
    /// from <see cref="EditForm.OnSubmit"/>. Neither handler runs if the form changes during the wait, or if an earlier
    /// submit has not ended.
    /// </summary>
    /// <param name="form">The form.</param>
    /// <param name="onValid">Takes the entity.</param>
    /// <param name="onInvalid">Runs once the messages are on their fields.</param>
    /// <exception cref="InvalidOperationException">The form has no validator of this type.</exception>
    public static async Task SubmitAsync<T>(this EditContext form, Func<T, Task> onValid, Func<Task>? onInvalid = null)
    {
        ArgumentNullException.ThrowIfNull(onValid);
        var validation = FormValidation.Of(form).Find(one => one.Schema.EntityType == typeof(T))
            ?? throw new InvalidOperationException(
                $"The form has no AttestValidator of {typeof(T).Name}. Put one inside the EditForm.");
        if (form.Properties.TryGetValue(Submitting, out _))
        {
            return;
        }

        form.Properties[Submitting] = true;
        try
        {
            switch (await FormValidation.ValidateAsync(form, default))
            {
                case true:
                    await onValid((T)validation.Entity!);
                    break;
                case false when onInvalid is not null:
                    await onInvalid();
                    break;
            }
        }
        finally
        {
            form.Properties.Remove(Submitting);
        }
    }

    /// <summary>Does what <see cref="EditContext.Validate"/> does, and waits for asynchronous rules.</summary>
    /// <returns>Whether the form is valid; false too if it changes during the wait.</returns>
    /// <exception cref="OperationCanceledException">The call was cancelled.</exception>
    public static async Task<bool> ValidateAsync(
        this EditContext form, CancellationToken cancellationToken = default) =>
        await FormValidation.ValidateAsync(form, cancellationToken) == true;

    /// <summary>Whether a check of the whole form is waiting for asynchronous rules.</summary>
    public static bool IsValidationPending(this EditContext form) =>
        FormValidation.Of(form).Exists(one => one.IsValidating);

    /// <summary>Whether the field has changed, and its asynchronous rules have not answered yet.</summary>
    public static bool IsValidationPending(this EditContext form, FieldIdentifier field) =>
        FormValidation.Of(form).Exists(one => one.IsPending(field));

    /// <inheritdoc cref="IsValidationPending(EditContext, FieldIdentifier)"/>
    public static bool IsValidationPending<TField>(this EditContext form, Expression<Func<TField>> accessor) =>
        form.IsValidationPending(FieldIdentifier.Create(accessor));

    /// <summary>The messages of the rules marked <c>AsWarning</c>, which do not make the form invalid.</summary>
    public static IEnumerable<string> GetWarnings(this EditContext form) =>
        [.. WarningsOf(form).Select(warning => warning.Message)];

    /// <summary>The warnings of one field.</summary>
    public static IEnumerable<string> GetWarnings(this EditContext form, FieldIdentifier field) =>
        [.. WarningsOf(form).Where(warning => warning.Field.Equals(field)).Select(warning => warning.Message)];

    /// <summary>
    /// Puts the messages of a server's problem reply on their fields, or on the nearest one that the form has. Each
    /// stays until its field changes or the form is validated again.
    /// </summary>
    /// <param name="form">The form.</param>
    /// <param name="problem">The body of the reply, with <c>violations</c> or with <c>errors</c> by path.</param>
    /// <returns>False if the text has no such messages, so that the failure must be shown in another way.</returns>
    /// <exception cref="InvalidOperationException">The form has no validator.</exception>
    public static bool ShowProblem(this EditContext form, string problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var messages = ServerMessage.In(problem);
        FirstValidatorOf(form).AddFromServer(messages);
        return messages.Count > 0;
    }

    /// <summary>Does what <see cref="ShowProblem"/> does, with violations that were found in this process.</summary>
    /// <exception cref="InvalidOperationException">The form has no validator.</exception>
    public static void ShowViolations(this EditContext form, IEnumerable<Violation> violations)
    {
        ArgumentNullException.ThrowIfNull(violations);
        FirstValidatorOf(form).AddFromServer(
            violations.Select(violation => new ServerMessage(Paths.Split(violation.MemberPath), violation.Message)));
    }

    private static IEnumerable<Finding> WarningsOf(EditContext form) =>
        FormValidation.Of(form).SelectMany(one => one.Warnings);

    private static FormValidation FirstValidatorOf(EditContext form) => FormValidation.Of(form).FirstOrDefault()
        ?? throw new InvalidOperationException("The form has no AttestValidator. Put one inside the EditForm.");
}
