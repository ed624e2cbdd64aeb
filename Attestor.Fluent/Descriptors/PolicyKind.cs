namespace Attestor.Fluent.Descriptors;

/// <summary>What a <see cref="PolicyDescriptor"/> is. Later releases may add kinds.</summary>
public enum PolicyKind
{
    /// <summary>A <see cref="Fluent.Rule"/>, built in or the user's own.</summary>
    Rule,

    /// <summary>A function that gives the verdict.</summary>
    Predicate,

    /// <summary>Every child must pass.</summary>
    And,

    /// <summary>One child must pass.</summary>
    Or,

    /// <summary>At least one child must pass and at least one must fail.</summary>
    Xor,

    /// <summary>The child must fail.</summary>
    Not,

    /// <summary>The child applies to each item of a collection, or each value of a dictionary.</summary>
    Each,

    /// <summary>The child applies to what a function makes of the value.</summary>
    Projection,

    /// <summary>The child applies if the value is of the child's type.</summary>
    Subtype,

    /// <summary>The child is looked up on first use, and may lead back here.</summary>
    Lazy,

    /// <summary>The child, with a name as the scope of its messages.</summary>
    Named,

    /// <summary>The child, always run in one context.</summary>
    InContext,

    /// <summary>A list of rules on one value.</summary>
    Chain,

    /// <summary>A <see cref="SchemaDescriptor"/>.</summary>
    Schema,

    /// <summary>The child applies to each key of a dictionary.</summary>
    EachKey,
}
