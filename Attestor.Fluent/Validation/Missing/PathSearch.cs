using System.Diagnostics;
using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>Leads a flaw down some members to a value in which a null has been found already.</summary>
/// <param name="path">The members.</param>
/// <param name="last">The value of the last.</param>
/// <param name="within">The search that has found the null in it; null if it is missing itself.</param>
internal sealed class PathSearch(
    ImmutableArray<AttributeDescriptor> path, object? last, NullSearch? within) : NullSearch<object>
{
    public override int Size => 1;

    public override bool Finds(object value, Run run) => true;

    public override void FlagParts(object value, FoundFlaw flaw, Run run)
    {
        if (path.Length == 1)
        {
            flaw.FlagAttribute(path[0], last, within);
        }
        else if (path[0].StoredIn(value) is { } owner)
        {
            flaw.FlagAttribute(path[0], owner, new PathSearch(path[1..], last, within));
        }
    }

    public override Expression Emit(ParameterExpression value, Emitter emit) => throw new UnreachableException();
}
