namespace Attestor.Fluent.Descriptors;

/// <summary>Hands an engine a descriptor together with its type arguments, with no reflection.</summary>
internal interface IPolicyVisitor<out TResult>
{
    TResult Visit<T>(RuleLeaf<T> leaf);

    TResult Visit<T>(PredicateLeaf<T> leaf);

    TResult Visit<T>(CompositeDescriptor<T> composite);

    TResult Visit<T>(ScopeDescriptor<T> scope);

    TResult Visit<T>(LazyDescriptor<T> lazy);

    TResult Visit<T>(ChainDescriptor<T> chain);

    TResult Visit<T>(SchemaDescriptor<T> schema);

    TResult Visit<T, TInner>(CastDescriptor<T, TInner> cast);

    TResult Visit<T, TInner>(ProjectionDescriptor<T, TInner> projection);

    TResult Visit<T, TItem>(EachDescriptor<T, TItem> each);
}
