namespace Attestor.Fluent.Services;

/// <summary>Something that a service has to say to its user. Immutable.</summary>
/// <param name="Type"><see cref="Error"/>, <see cref="Warning"/>, <see cref="Info"/>, <see cref="Success"/>, or any other name.</param>
/// <param name="Text">The text, ready to show.</param>
public sealed record ServiceMessage(string Type, string Text)
{
    /// <summary>The type of violations and other failures.</summary>
    public const string Error = "error";

    /// <summary>The type of the warnings on a service's parameters.</summary>
    public const string Warning = "warning";

    /// <summary>The type of neutral news.</summary>
    public const string Info = "info";

    /// <summary>The type of good news.</summary>
    public const string Success = "success";

    /// <summary>The key of the text or of the violation, for programs; null for a literal text.</summary>
    public string? Key { get; init; }

    /// <summary>The <see cref="Violation.Path"/>, if the message is that of a violation or a warning; otherwise null.</summary>
    public string? Path
    {
        get => field ?? Origin?.Path;
        init => (field, Origin) = (value, null);
    }

    /// <summary>Its path is only spelt out on demand, since one long key may be in those of many messages.</summary>
    private Violation? Origin { get; init; }

    /// <summary>Whether the other has the same type, text, key and path.</summary>
    public bool Equals(ServiceMessage? other) =>
        other is not null && (Type, Text, Key, Path) == (other.Type, other.Text, other.Key, other.Path);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Type, Text, Key);

    /// <summary>The type and the text, on one line.</summary>
    public override string ToString() => $"{Type}: {Text}";

    internal static ServiceMessage Of(string type, Violation violation) =>
        new(type, violation.Message) { Key = violation.Key, Origin = violation };
}
