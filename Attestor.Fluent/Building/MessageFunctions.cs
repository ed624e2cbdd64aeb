using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// Messages that a function makes. It is called during the call that fails, and its text is no template.
public partial class SchemaBuilder<T>
{
    /// <summary>
    /// Gives the rule just before it the text that a function makes of the entity. While a value of the entity is
    /// missing or unreadable, the rule has its usual text.
    /// </summary>
    public virtual SchemaBuilder<T> Message(Func<T, string> message) =>
        new(Draft.Message(MessageMaker.OfEntity(message)));
}

public sealed partial class AttributeBuilder<T, TValue>
{
    /// <inheritdoc/>
    public override AttributeBuilder<T, TValue> Message(Func<T, string> message) =>
        With(Draft.Message(MessageMaker.OfEntity(message)));

    /// <summary>
    /// Gives the rule just before it the text that a function makes of the attribute's value. If that is missing,
    /// the function gets the default of its type; if a part of it is, the rule has its usual text.
    /// </summary>
    public AttributeBuilder<T, TValue> Message(Func<TValue?, string> message) =>
        With(Draft.Message(MessageMaker.OfValue(message)));

    /// <summary>
    /// Gives the rule just before it the text that a function makes of the entity and the value. While a value of the
    /// entity is missing or unreadable, the rule has its usual text.
    /// </summary>
    public AttributeBuilder<T, TValue> Message(Func<T, TValue, string> message) =>
        With(Draft.Message(MessageMaker.OfPair(message)));
}

public sealed partial class PolicyBuilder<T>
{
    /// <summary>
    /// Gives the rule just before it the text that a function makes of the value. If that is missing, the function
    /// gets the default of its type; if a part of it is, the rule has its usual text.
    /// </summary>
    public PolicyBuilder<T> Message(Func<T?, string> message) => new(draft.Message(MessageMaker.OfValue(message)));
}
