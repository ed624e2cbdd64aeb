using Attestor.Fluent.Blazor.Fields;
using Microsoft.Extensions.Logging;

namespace Attestor.Fluent.Blazor.Checking;

/// <summary>
/// Keeps the messages of one form in step with its fields. It runs on the renderer's synchronization context, and at
/// most one of its asynchronous checks counts at a time: starting another cancels it.
/// </summary>
/// <param name="form">The form.</param>
/// <param name="schema">Its schema.</param>
/// <param name="logger">Hears of asynchronous rules that throw.</param>
/// <param name="fail">Takes a mistake that is found after the event that caused it has been handled.</param>
internal sealed partial class FormValidation(
    EditContext form, FormSchema schema, ILogger? logger, Func<Exception, Task> fail) : IDisposable
{
    private readonly FormMessages messages = new(form);
    private readonly HashSet<FieldIdentifier> touched = [];
    private readonly HashSet<FieldIdentifier> pending = [];
    private HashSet<FieldIdentifier> present = [];
    private CancellationTokenSource? running;

    public FormSchema Schema => schema;

    public TimeSpan Debounce { get; set; }

    public IEnumerable<Finding> Warnings => messages.Warnings;

    /// <summary>The validators of a form.</summary>
    public static List<FormValidation> Of(EditContext form)
    {
        ArgumentNullException.ThrowIfNull(form);
        if (!form.Properties.TryGetValue(typeof(FormValidation), out var all))
        {
            form.Properties[typeof(FormValidation)] = all = new List<FormValidation>();
        }

        return (List<FormValidation>)all;
    }

    public void Start()
    {
        Of(form).Add(this);
        Subscribe();
        form.OnValidationStateChanged += OnStateChanged;
        if (form.Model is DraftField draft)
        {
            draft.ItemsChanged += OnItemsChanged;
        }
    }

    public void Dispose()
    {
        Of(form).Remove(this);
        Unsubscribe();
        form.OnValidationStateChanged -= OnStateChanged;
        if (form.Model is DraftField draft)
        {
            draft.ItemsChanged -= OnItemsChanged;
        }

        Cancel();
        messages.Remove(_ => true);
        Show();
    }

    public bool IsPending(FieldIdentifier field) => pending.Contains(field);

    /// <summary>Judges the touched fields again, by other rules or with other options.</summary>
    public void Use(FormSchema other)
    {
        schema = other;
        if (touched.Count > 0)
        {
            Refresh(ReadFields(), isAffected: _ => true);
        }
    }

    private void Subscribe()
    {
        form.OnFieldChanged += OnFieldChanged;
        form.OnValidationRequested += OnValidationRequested;
    }

    private void Unsubscribe()
    {
        form.OnFieldChanged -= OnFieldChanged;
        form.OnValidationRequested -= OnValidationRequested;
    }

    private void OnItemsChanged(DraftField collection) => form.NotifyFieldChanged(collection.Id);

    private void OnStateChanged(object? sender, ValidationStateChangedEventArgs args)
    {
        // Ours give way to the messages of others, so they must have their say first: not all tell when they clear.
        Unsubscribe();
        Subscribe();
        if (messages.Show())
        {
            form.NotifyValidationStateChanged();
        }
    }

    private void OnFieldChanged(object? sender, FieldChangedEventArgs args)
    {
        var root = ReadFields();
        var changed = root.Find(args.FieldIdentifier);
        var id = changed?.Id ?? args.FieldIdentifier;
        touched.Add(id);
        messages.Remove(finding => finding.Field.Equals(id) || (finding.IsExternal && IsOutdated(finding.Field)));

        // No path leads to a field of an undeclared object, though any rule may read it.
        Refresh(root, field => changed is null ? IsFollowed(field) : IsAffected(field, changed));

        // A model's list knows its items by their indexes, at which others may stand now.
        bool IsOutdated(FieldIdentifier field) =>
            field.Equals(root.Id) || (changed is { Shape.Kind: ShapeKind.List } && field.Model == changed.Value);
    }

    private bool IsAffected(Field field, Field changed) =>
        field == changed || (IsFollowed(field) && schema.DependsOn(field, changed));

    /// <summary>Checking an object runs all rules within it, so that is done only to keep its messages true.</summary>
    private bool IsFollowed(Field field) =>
        field.Children is [] || messages.Has(field.Id) || pending.Contains(field.Id);

    /// <summary>Reads the form, and forgets the fields that have left it.</summary>
    private Field ReadFields()
    {
        var root = schema.Read();
        var gone = present;
        present = [.. root.All().Select(field => field.Id)];
        gone.ExceptWith(present);
        touched.ExceptWith(gone);
        pending.ExceptWith(gone);
        messages.Remove(finding => gone.Contains(finding.Field));
        return root;
    }

    /// <summary>Runs the synchronous rules now, and the others of the affected fields after a pause.</summary>
    private void Refresh(Field root, Func<Field, bool> isAffected)
    {
        var awaited = root.All().Where(schema.IsAsync).ToList();
        var affected = awaited.Where(field => touched.Contains(field.Id) && isAffected(field)).ToList();
        var current = awaited.Except(affected).Select(field => field.Id).ToHashSet();
        messages.Remove(finding => !finding.IsExternal && !current.Contains(finding.Field));

        // An object that is not checked again can still hear from its rules that read a synchronous part.
        var quiet = awaited.Except(affected).Where(field => !IsFollowed(field)).ToHashSet();

        // The task is complete, as none of these rules is asynchronous.
        var result = schema.CheckAsync(schema.SynchronousParts(root), default).GetAwaiter().GetResult();
        messages.Add(
            result, root, field => touched.Contains(field.Id) && (!schema.IsAsync(field) || quiet.Contains(field)));

        pending.UnionWith(affected.Select(field => field.Id));
        if (affected.Count > 0 || IsValidating)
        {
            // The task ends by itself, and hands on what it throws.
            _ = CheckPendingAsync(Restart());
        }

        Show();
    }

    private async Task CheckPendingAsync(CancellationToken cancellation)
    {
        if (pending.Count == 0)
        {
            return;
        }

        try
        {
            await Task.Delay(Debounce, schema.Options.TimeProvider ?? TimeProvider.System, cancellation);
            var root = ReadFields();
            var fields = root.All().Where(field => field.IsDeclared && pending.Contains(field.Id)).ToList();
            var result = await TryCheckAsync(fields, cancellation);
            if (result is null)
            {
                fields.ForEach(field => messages.Add(new(field.Id, FaultMessage())));
            }
            else
            {
                messages.Add(result, root, field => pending.Contains(field.Id));
            }

            pending.Clear();
            Show();
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The check that has taken its place answers for these fields.
        }
        catch (Exception mistake)
        {
            await fail(mistake);
        }
    }

    /// <summary>Null if a rule has thrown: a service that is down must not cost the user their input.</summary>
    /// <exception cref="OperationCanceledException">The answer is no longer wanted, even if one came.</exception>
    private async Task<Result?> TryCheckAsync(List<Field> fields, CancellationToken cancellation)
    {
        Result? result = null;
        try
        {
            result = await schema.CheckAsync(fields, cancellation);
        }
        catch (Exception error) when (error is not SchemaException && fields.Exists(schema.IsAsync))
        {
            if (logger is not null && !cancellation.IsCancellationRequested)
            {
                LogFault(logger, schema.EntityType, error);
            }
        }

        cancellation.ThrowIfCancellationRequested();
        return result;
    }

    private string FaultMessage()
    {
        var options = schema.Options;
        var wording = new AttestOptions
        {
            Localizer = options.Localizer,
            MessageCulture = options.MessageCulture,
            FallbackCulture = options.FallbackCulture,
        };
        return Policy.Of((string _) => false, "unexpected_error").Validate("", wording).Messages[0];
    }

    private CancellationToken Restart()
    {
        Cancel();
        running = new();
        return running.Token;
    }

    private void Cancel()
    {
        using var stale = running;
        running = null;
        validating = null;
        stale?.Cancel();
    }

    private void Show()
    {
        messages.Show();
        form.NotifyValidationStateChanged();
    }

    [LoggerMessage(LogLevel.Error, "A rule of {Entity} has thrown, so the form counts as invalid.")]
    private static partial void LogFault(ILogger logger, Type entity, Exception error);
}
