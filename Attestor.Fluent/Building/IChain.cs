using Attestor.Fluent.Building;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>Any chain of rules: that of a schema, of an attribute, or of <c>Policy.For</c>. It is what the rule modifiers extend.</summary>
public interface IChain
{
    internal Draft Draft { get; }

    /// <summary>A chain of the same type, with the same attribute open.</summary>
    internal IChain With(Draft draft);
}

/// <summary>What the verbs that extend an <see cref="IRuleChain{TSelf, TValue}"/> need beyond rule objects.</summary>
internal interface IValueChain<TSelf> : IChain, IInvariantChain<TSelf>
{
    TSelf Each<TItem>(Policy<TItem> policy, string? key);

    TSelf EachKey<TKey>(Policy<TKey> policy, string? key);

    /// <summary>Asks whether the value, which is a text, is not blank.</summary>
    Question HasText();
}
