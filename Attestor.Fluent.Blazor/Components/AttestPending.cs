using Microsoft.AspNetCore.Components.Rendering;

namespace Attestor.Fluent;

/// <summary>Shows its content while a field waits for asynchronous rules or, without a field, a submit does.</summary>
public sealed class AttestPending : AttestFieldComponent
{
    /// <summary>What to show, such as a spinner.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        if (Field is { } field ? Form.IsValidationPending(field) : Form.IsValidationPending())
        {
            builder.AddContent(0, ChildContent);
        }
    }
}
