using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Messages;

/// <summary>Everything that decides the text of one violation.</summary>
internal readonly struct MessageRequest
{
    public required string Key { get; init; }

    /// <summary>The built-in text to use if <see cref="Key"/> has none or has several: that of a renamed rule, or a variant such as <c>invalid_format.integer</c>.</summary>
    public string? TextKey { get; init; }

    /// <summary>The name given to the nearest named policy.</summary>
    public string? PolicyName { get; init; }

    /// <summary>The type of the nearest schema.</summary>
    public Type? SchemaType { get; init; }

    /// <summary>The C# name of that schema's attribute; null for a rule on the whole entity.</summary>
    public string? MemberName { get; init; }

    /// <summary>The wire name of that attribute.</summary>
    public string? WireName { get; init; }

    /// <summary>The template given to the rule with <c>Message</c>.</summary>
    public string? RuleMessage { get; init; }

    /// <summary>Whether <see cref="RuleMessage"/> is no template, but the very text.</summary>
    public bool IsRuleMessageFinal { get; init; }

    /// <summary>What <c>{path}</c> and <c>{index}</c> show.</summary>
    public IMessagePlace? Place { get; init; }

    public required Label Label { get; init; }

    public required ArgumentList Arguments { get; init; }

    /// <summary>What <c>{value}</c> shows, already masked if it is sensitive.</summary>
    public object? Value { get; init; }
}

/// <summary>Where a violation lies, spelt out only for the few messages that show it.</summary>
internal interface IMessagePlace
{
    string Path { get; }

    /// <summary>The index or key of the nearest item; null if there is none.</summary>
    string? Index { get; }
}

/// <summary>What a message calls an attribute or a type. As an argument, it is localized like <c>{label}</c>.</summary>
/// <param name="Owner">The schema's type; with no member, the type that is meant.</param>
/// <param name="MemberName">The attribute's C# name.</param>
/// <param name="Text">The name to show if no localizer has one: the declared label, else the wire name; null for a type.</param>
/// <param name="IsDeclared">Whether <paramref name="Text"/> was given with <c>Label</c>, which makes it a key for the localizer too.</param>
/// <param name="Suffix">Indexes to append, such as <c>[2]</c>.</param>
internal readonly record struct Label(
    Type Owner, string? MemberName = null, string? Text = null, bool IsDeclared = false, string? Suffix = null)
{
    /// <summary>Whether the name of the member or the type is spelt in words, where no label is declared.</summary>
    public bool IsInWords { get; init; }

    /// <summary>Gives the declared label in the UI culture, if it comes from a resource.</summary>
    public Func<string?>? Resource { get; init; }
}
