using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Steps;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>Gives the steps of one target their types, and works out what is searched for in it, and when.</summary>
internal sealed class TargetPlanner(Target target) : IAttributeVisitor<NullSearch?>
{
    private readonly List<Step> steps = target.Steps;

    /// <returns>What to search for in the entity before its rules run.</returns>
    public NullSearch? Finish<T>() => target.Attribute is null ? FinishWhole<T>() : target.Attribute.Accept(this);

    public NullSearch? Visit<T, TValue>(AttributeDescriptor<T, TValue> attribute) => Finish(attribute.Get);

    private NullSearch? FinishWhole<T>() => Finish<T, T>(static entity => entity);

    /// <summary>
    /// The JIT compiles this for each struct that an attribute holds, and most of those have nothing to search.
    /// </summary>
    private NullSearch? Finish<T, TValue>(Func<T, TValue> getter)
    {
        var search = NeedsSearch() ? SearchIn(getter) : null;
        foreach (var step in steps)
        {
            step.Runner = step.HasWork ? new TypedStep<T, TValue>(step, getter) : null;
        }

        return search;
    }

    private bool NeedsSearch()
    {
        var needsSearch = target.ForbidsNull || target.Attribute is { Shape.ForbidsNullItems: true };
        foreach (var step in steps)
        {
            foreach (var clause in step.Clauses)
            {
                needsSearch |= clause.Node?.Search is not null;
            }
        }

        return needsSearch;
    }

    private NullSearch? SearchIn<T, TValue>(Func<T, TValue> getter)
    {
        var searches = UnconditionalSearches(out var lacksItems);
        if (lacksItems)
        {
            searches.Insert(0, ItemSearch.For<TValue>(target.Attribute!.Shape));
        }

        target.Search = NullSearch<TValue>.Join(searches);
        foreach (var step in steps)
        {
            var isLate = step.Gates.Length > 0 || target.IsDeferred;
            step.LateSearch = isLate ? NullSearch<TValue>.Join(LateSearches(step)) : null;
        }

        return target.IsDeferred || (target.Search is null && !target.ForbidsNull) ? null
            : target.Attribute is null && target.IsStored ? target.Search
            : new MemberSearch<T, TValue>(target, getter);
    }

    /// <param name="lacksItems">Whether the type forbids null items, and no rule goes through them anyway.</param>
    private List<NullSearch> UnconditionalSearches(out bool lacksItems)
    {
        List<NullSearch> searches = [];
        lacksItems = target.Attribute is { Shape.ForbidsNullItems: true };
        foreach (var step in steps)
        {
            foreach (var clause in step.Gates.Length == 0 ? step.Clauses : [])
            {
                var joined = lacksItems ? clause.Node?.SearchWithItemsOf(target.Attribute!.Shape) : null;
                lacksItems &= joined is null;
                if ((joined ?? clause.Node?.Search) is { } search)
                {
                    searches.Add(search);
                }
            }
        }

        return searches;
    }

    private List<NullSearch> LateSearches(Step step)
    {
        var own = step.Gates.Length == 0 ? [] : step.Clauses.Select(clause => clause.Node?.Search);
        return [.. own.Prepend(target.IsDeferred ? target.Search : null).OfType<NullSearch>()];
    }
}
