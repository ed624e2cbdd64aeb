using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Steps;

namespace Attestor.Fluent.Validation.Planning;

/// <summary>Gives the steps of one target their types, and works out what is searched for in it, and when.</summary>
internal sealed class TargetPlanner(Target target) : IAttributeVisitor<NullSearch?>
{
    public readonly Target Target = target;
    public readonly List<Step> Steps = [];

    /// <returns>What to search for in the entity before its rules run.</returns>
    public NullSearch? Finish<T>()
    {
        Steps[0].IsFirst = true;
        Steps[^1].IsLast = true;
        return Target.Attribute is null ? FinishWhole<T>() : Target.Attribute.Accept(this);
    }

    public NullSearch? Visit<T, TValue>(AttributeDescriptor<T, TValue> attribute) => Finish(attribute.Getter);

    private NullSearch? FinishWhole<T>() => Finish<T, T>(static entity => entity);

    private NullSearch? Finish<T, TValue>(Func<T, TValue> getter)
    {
        var searches = UnconditionalSearches(out var lacksItems);
        if (lacksItems)
        {
            searches.Insert(0, ItemSearch.For<TValue>(Target.Attribute!.Shape));
        }

        Target.Search = NullSearch<TValue>.Join(searches);
        foreach (var step in Steps)
        {
            step.LateSearch = step.Gates.Length > 0 || Target.IsDeferred ? NullSearch<TValue>.Join(LateSearches(step)) : null;
            step.Runner = step.HasWork ? new TypedStep<T, TValue>(step, getter) : null;
        }

        return Target.IsDeferred || (Target.Search is null && !Target.ForbidsNull) ? null
            : Target.Attribute is null && Target.IsStored ? Target.Search
            : new MemberSearch<T, TValue>(Target, getter);
    }

    /// <param name="lacksItems">Whether the type forbids null items, and no rule goes through them anyway.</param>
    private List<NullSearch> UnconditionalSearches(out bool lacksItems)
    {
        List<NullSearch> searches = [];
        lacksItems = Target.Attribute is { Shape.ForbidsNullItems: true };
        foreach (var step in Steps)
        {
            foreach (var clause in step.Gates.Length == 0 ? step.Clauses : [])
            {
                var joined = lacksItems ? clause.Node?.SearchWithItemsOf(Target.Attribute!.Shape) : null;
                lacksItems &= joined is null;
                if ((joined ?? clause.Node?.UntypedSearch) is { } search)
                {
                    searches.Add(search);
                }
            }
        }

        return searches;
    }

    private List<NullSearch> LateSearches(Step step)
    {
        var own = step.Gates.Length == 0 ? [] : step.Clauses.Select(clause => clause.Node?.UntypedSearch);
        return [.. own.Prepend(Target.IsDeferred ? Target.Search : null).OfType<NullSearch>()];
    }
}
