using System.Linq.Expressions;

namespace Attestor.Fluent;

/// <summary>The base of this package's components that show the state of a field, and follow its changes.</summary>
public abstract class AttestFieldComponent : ComponentBase, IDisposable
{
    private EditContext? followed;

    private protected AttestFieldComponent()
    {
    }

    /// <summary>The field, as for a <c>ValidationMessage</c>. The default is the whole form.</summary>
    [Parameter]
    public Expression<Func<object?>>? For { get; set; }

    [CascadingParameter]
    private protected EditContext Form { get; set; } = null!;

    private protected FieldIdentifier? Field { get; private set; }

    /// <summary>Stops following the form.</summary>
    public void Dispose()
    {
        Follow(null);
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc/>
    protected override void OnParametersSet()
    {
        Follow(Form ?? throw new InvalidOperationException(
            $"{GetType().Name} has no form to show the state of. Put it inside an EditForm."));
        Field = For is null ? null : FieldIdentifier.Create(For);
    }

    private void Follow(EditContext? form)
    {
        followed?.OnValidationStateChanged -= OnStateChanged;
        followed = form;
        followed?.OnValidationStateChanged += OnStateChanged;
    }

    private void OnStateChanged(object? sender, ValidationStateChangedEventArgs args) => StateHasChanged();
}
