using System.Linq.Expressions;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>
/// Looks for null where the types forbid it, through all that a node follows without a condition. It runs before the
/// rules and logs nothing. It ignores the limit on depth, as a lambda within the limit can read what lies beyond.
/// </summary>
internal abstract class NullSearch
{
    /// <summary>Roughly how many tests its compiled form has.</summary>
    public abstract int Size { get; }

    /// <summary>The flaw of a value that is not null; null if it is whole.</summary>
    public abstract Flaw? InspectBoxed(object value, Run run);

    /// <summary>Tells the flaw of a value in which of its parts there is a null.</summary>
    public abstract void FlagParts(object value, FoundFlaw flaw, Run run);

    /// <summary>Compiles <c>Finds</c> for a variable that is not null.</summary>
    public abstract Expression Emit(ParameterExpression value, Emitter emit);

    /// <summary>A call of the method that it is compiled into.</summary>
    public abstract Expression EmitCall(ParameterExpression value, Emitter emit);
}

/// <summary>A <see cref="NullSearch"/> in values of one type.</summary>
internal abstract class NullSearch<T> : NullSearch
{
    private Func<T, Run, bool>? compiled;

    /// <summary>All the searches as one; null if there are none.</summary>
    public static NullSearch<T>? Join(List<NullSearch> searches) =>
        searches.Count > 1 ? new AllSearch<T>(searches) : searches.Count == 1 ? (NullSearch<T>)searches[0] : null;

    /// <summary>Whether there is a null in the value. A plain descent that gives up says yes, too.</summary>
    public abstract bool Finds(T value, Run run);

    /// <inheritdoc cref="NullSearch.InspectBoxed"/>
    public Flaw? Inspect(T value, Run run) =>
        (run.IsHot ? FindsCompiled(value, run) : Finds(value, run)) ? Confirm(value, run) : null;

    public sealed override Flaw? InspectBoxed(object value, Run run) => Inspect((T)value, run);

    public sealed override Expression EmitCall(ParameterExpression value, Emitter emit) =>
        Code.Call(FindsCompiled, value, emit.Run);

    private bool FindsCompiled(T value, Run run) => (compiled ?? Compile())(value, run);

    private Func<T, Run, bool> Compile() => compiled = Emitter.Compile<T, Func<T, Run, bool>>(Emit);

    private FoundFlaw? Confirm(T value, Run run)
    {
        run.SearchDescent = default;
        return Finds(value, run) ? new(value!, this, run) : null;
    }
}
