using Attestor.Fluent.Blazor.Fields;

namespace Attestor.Fluent.Blazor.Checking;

// The checks of the whole form, and what a server has said about it afterwards.
internal sealed partial class FormValidation
{
    /// <summary>The fields for whose check a submit is waiting.</summary>
    private Field? validating;

    /// <summary>The fields as they were last submitted, to which the indexes in a server's reply refer.</summary>
    private Field? submitted;

    /// <summary>The normalized entity that the last check of the whole form has found valid, if it has.</summary>
    private object? valid;

    private bool isValidated;

    public bool IsValidating => validating is not null;

    /// <summary>The entity of the last submit that was valid.</summary>
    public object? Entity { get; private set; }

    /// <summary>Checks the whole form with each of its validators.</summary>
    /// <returns>Whether it is valid; null if it has changed meanwhile, or if a later call has taken over.</returns>
    public static async Task<bool?> ValidateAsync(EditContext form, CancellationToken cancellation)
    {
        var all = Of(form).ToList();
        if (!(await Task.WhenAll(all.Select(one => one.CheckAllAsync(cancellation)))).All(isCurrent => isCurrent))
        {
            return null;
        }

        all.ForEach(one => one.isValidated = true);
        try
        {
            return form.Validate() && TryAccept(all);
        }
        finally
        {
            all.ForEach(one => one.isValidated = false);
        }
    }

    public void AddFromServer(IEnumerable<ServerMessage> replies)
    {
        var root = submitted ?? ReadFields();
        foreach (var (steps, message) in replies)
        {
            messages.Add(new(root.Follow(steps).Id, message) { IsExternal = true });
        }

        Show();
    }

    /// <summary>Code can change a model without telling the form.</summary>
    private static bool AreSame(Field before, Field after)
    {
        var earlier = before.Children.FindAll(child => !child.IsVacant);
        var later = after.Children.FindAll(child => !child.IsVacant);
        var isComparable = before.Value is null or string or ValueType || after.Value is null
            || before is { Shape.Kind: ShapeKind.Single, Children: [], Value: not Array };
        return before.Token == after.Token
            && (!isComparable || before.IsComputed || Equals(before.Value, after.Value))
            && earlier.Count == later.Count
            && earlier.Zip(later).All(pair => AreSame(pair.First, pair.Second));
    }

    private static bool TryAccept(List<FormValidation> all)
    {
        if (all.Exists(one => one.valid is null))
        {
            return false;
        }

        all.ForEach(one => one.Accept());
        return true;
    }

    private void OnValidationRequested(object? sender, ValidationRequestedEventArgs args)
    {
        if (isValidated)
        {
            return;
        }

        var root = ReadFields();
        if (schema.IsAsync(root))
        {
            throw new SchemaException(
                $"The rules of {schema.EntityType.Name} include an asynchronous one, which EditContext.Validate and "
                + "the OnValidSubmit of an EditForm cannot wait for. Handle OnSubmit, and call SubmitAsync or "
                + "ValidateAsync on the EditContext there.");
        }

        Cancel();
        Conclude(root, schema.CheckAsync([root], default).GetAwaiter().GetResult());

        // The validators of a form answer in order, so the last one knows whether it is valid.
        var all = Of(form);
        if (all[^1] == this && !form.GetValidationMessages().Any())
        {
            TryAccept(all);
        }
    }

    /// <returns>Whether the result is still true of the form.</returns>
    private async Task<bool> CheckAllAsync(CancellationToken cancellation)
    {
        var root = ReadFields();
        using var either = CancellationTokenSource.CreateLinkedTokenSource(Restart(), cancellation);
        validating = root;
        try
        {
            var check = TryCheckAsync([root], either.Token);
            if (!check.IsCompleted)
            {
                Show();
            }

            var result = await check.WaitAsync(either.Token);
            if (validating != root || !AreSame(root, schema.Read()))
            {
                return false;
            }

            validating = null;
            Conclude(root, result);
            return true;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return false;
        }
        finally
        {
            if (validating == root)
            {
                // No answer has been used, so the fields that were waiting for one need a check of their own again.
                Refresh(ReadFields(), isAffected: _ => false);
            }
        }
    }

    private void Conclude(Field root, Result? result)
    {
        submitted = root;
        valid = null;
        pending.Clear();
        touched.UnionWith(present);
        messages.Remove(_ => true);
        if (result is null)
        {
            messages.Add(new(root.Id, FaultMessage()) { IsExternal = true });
        }
        else
        {
            messages.Add(result, root, isWanted: Touch);
            valid = result.Violations.Count == 0 ? result.Subject : null;
        }

        Show();

        // A rule may report on a member that the schema does not declare.
        bool Touch(Field field)
        {
            touched.Add(field.Id);
            return true;
        }
    }

    /// <summary>A model that is the entity takes the normalized values, as handlers go on to use the model.</summary>
    private void Accept() =>
        Entity = submitted is ModelField model && model.TakeValuesOf(new(valid!, model.Shape)) ? model.Value : valid;
}
