using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Reading;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>Counts calls up to the one at which compiling pays, and gives compiled code its access to cells.</summary>
internal struct Warmth
{
    public const int CallsBeforeCompiling = 500;

    private int calls;

    [RequiresDynamicCode("Instantiates a generic method.")]
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "The method puts no demands on the members of its type argument.")]
    public static Expression ValueOf(Expression cells, int index, Type type) =>
        Expression.Call(typeof(Warmth).GetMethod(nameof(Get))!.MakeGenericMethod(type), cells, Expression.Constant(index));

    public static Expression HoldsNull(Expression cells, int index) =>
        Expression.Call(typeof(Warmth).GetMethod(nameof(IsNull))!, cells, Expression.Constant(index));

    public static bool IsNull(Span<Cell> cells, int index) => cells[index].IsNull;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Get<T>(Span<Cell> cells, int index) => cells[index].Value.Get<T>();

    public bool TurnsHot() => Interlocked.Increment(ref calls) == CallsBeforeCompiling;
}
