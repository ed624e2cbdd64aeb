namespace Attestor.Fluent;

/// <summary>A chain that takes rules about a value: an open attribute, or <c>Policy.For</c>. Extend it to give a rule a verb.</summary>
/// <typeparam name="TSelf">The chain's own type, which each step returns.</typeparam>
/// <typeparam name="TValue">The type of the value.</typeparam>
public interface IRuleChain<TSelf, out TValue>
{
    /// <summary>Adds a rule for the value's type, its non-nullable form, or a base of it.</summary>
    /// <exception cref="SchemaException">The rule is for another type.</exception>
    TSelf Satisfy<TChecked>(Rule<TChecked> rule);

    /// <summary>The error for a step that does not suit the value; <paramref name="problem"/> continues a sentence whose subject is the value.</summary>
    internal SchemaException Mistake(string problem);
}

/// <summary>
/// The same chain without variance. Native AOT fails to find a generic method through a variant interface whose type
/// argument is an array, so the verbs for collections call it through this one.
/// </summary>
internal interface IInvariantChain<TSelf>
{
    TSelf Satisfy<TChecked>(Rule<TChecked> rule);
}
