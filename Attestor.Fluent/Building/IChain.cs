using Attestor.Fluent.Building;

namespace Attestor.Fluent;

/// <summary>Any chain of rules: that of a schema, of an attribute, or of <c>Policy.For</c>. It is what the rule modifiers extend.</summary>
public interface IChain
{
    internal Draft Draft { get; }

    /// <summary>A chain of the same type, with the same attribute open.</summary>
    internal IChain With(Draft draft);
}
