using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;
using Attestor.Fluent.Validation.Missing;

namespace Attestor.Fluent.Validation.Reporting;

/// <summary>What a rule was given with <c>Message</c>.</summary>
/// <param name="Text">A template, or the text that a function has made.</param>
/// <param name="IsMade">Whether it is the second, which is shown as it is.</param>
internal readonly record struct RuleMessage(string Text, bool IsMade)
{
    /// <summary>Gives the template in place of <see cref="Text"/>, if that depends on the culture.</summary>
    public TemplateSource? Source { get; private init; }

    /// <summary>Null if the rule has no message, or if its function cannot be called.</summary>
    /// <param name="rule">The rule's modifiers.</param>
    /// <param name="entity">The entity; null if it is incomplete.</param>
    /// <param name="value">The value; null if it is missing, and its <see cref="Flaw"/> if it is incomplete.</param>
    public static RuleMessage? Of(Modifiers rule, object? entity, object? value) =>
        rule.Message is { } template ? new(template, IsMade: false)
        : rule.MessageMaker?.Given is TemplateSource source ? new("", IsMade: false) { Source = source }
        : rule.MessageMaker is { } maker && (entity is not null || !maker.NeedsEntity) && value is not Flaw
            && maker.Make(entity, value) is { } text
            ? new(text, IsMade: true)
        : null;
}

/// <summary>What a rule with a message function has failed on.</summary>
internal sealed record MessageSubject(object? Entity, object? Value);
