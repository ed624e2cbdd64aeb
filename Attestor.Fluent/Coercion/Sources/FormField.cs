namespace Attestor.Fluent.Coercion.Sources;

/// <summary>A pair of a form, or a column whose name is a path, on its way down to the reader that wants it.</summary>
internal sealed class FormField(string key, object? value, bool isText)
{
    /// <summary>Each reader that hands the field on takes its own steps off the key.</summary>
    public FormKey Key = new(key);

    /// <summary>The next field of the same <see cref="FormNode"/>.</summary>
    public FormField? Next;

    /// <summary>The sum of how far each step so far was from the name that it matched.</summary>
    public int Distance;

    /// <summary>Whether the form says that the value is in no culture.</summary>
    public bool IsInvariant;

    public object? Value => value;

    /// <summary>Whether it is from a source that has only text, and not from a row or a dictionary.</summary>
    public bool IsText => isText;

    public bool IsBlank => value is null or DBNull || (value is string text && string.IsNullOrWhiteSpace(text));

    public bool IsNullText(AttestOptions options) => value is string text && options.IsNullText(text);
}
