using Microsoft.AspNetCore.Components.Rendering;

namespace Attestor.Fluent;

/// <summary>
/// Shows the warnings of a field, or of the whole form, each in a <c>div</c> of the class <c>validation-warning</c>.
/// </summary>
public sealed class AttestWarnings : AttestFieldComponent
{
    /// <summary>Further attributes for each <c>div</c>.</summary>
    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? AdditionalAttributes { get; set; }

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        foreach (var warning in Field is { } field ? Form.GetWarnings(field) : Form.GetWarnings())
        {
            builder.OpenElement(0, "div");
            builder.AddAttribute(1, "class", "validation-warning");
            builder.AddMultipleAttributes(2, AdditionalAttributes);
            builder.AddContent(3, warning);
            builder.CloseElement();
        }
    }
}
