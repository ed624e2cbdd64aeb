using System.Linq.Expressions;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>Several searches in the same value.</summary>
internal sealed class AllSearch<T> : NullSearch<T>
{
    private readonly NullSearch<T>[] searches;
    private int size;

    public AllSearch(List<NullSearch> searches) => searches.CopyTo(this.searches = new NullSearch<T>[searches.Count]);

    public override int Size => size > 0 ? size : size = Emitter.SizeOf(searches.Select(search => search.Size));

    public override bool Finds(T value, Run run)
    {
        foreach (var search in searches)
        {
            if (search.Finds(value, run))
            {
                return true;
            }
        }

        return false;
    }

    public override void FlagParts(object value, FoundFlaw flaw, Run run)
    {
        foreach (var search in searches)
        {
            search.FlagParts(value, flaw, run);
        }
    }

    public override Expression Emit(ParameterExpression value, Emitter emit) =>
        Code.Any([.. searches.Select(search => emit.Finds(search, value))]);
}
