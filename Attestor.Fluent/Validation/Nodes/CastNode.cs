using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Nodes;

/// <summary>Hands a value that is not null to a policy of its base, its nullable or non-nullable form, or a subtype if it is one.</summary>
internal sealed partial class CastNode<T, TInner>(Node<TInner> inner, bool isSubtype) : Node<T>(inner.Dissects)
{
    private readonly Func<T, TInner>? convert = typeof(T).IsValueType || typeof(TInner).IsValueType ? Casts.Converter<T, TInner>() : null;

    public override Doubts Screen(T value, int room) => Applies(value) ? inner.Screen(Convert(value), room) : Doubts.None;

    public override void Check(T value, Run run)
    {
        if (Applies(value))
        {
            inner.Check(Convert(value), run);
        }
    }

    public override ValueTask CheckAsync(T value, Run run) => Applies(value) ? inner.CheckAsync(Convert(value), run) : default;

    public override Flaw? Dissect(T value, Run run) => Dissects && Applies(value) ? inner.Dissect(Convert(value), run) : null;

    public override ValueTask<bool> SalvageAsync(Flaw flaw, bool reporting, Run run) =>
        !isSubtype || typeof(TInner).IsAssignableFrom(flaw.Type) ? inner.SalvageAsync(flaw, reporting, run) : new(false);

    private bool Applies(T value) => !isSubtype || value is TInner;

    /// <summary>A reference to which the policy applies is known to be of its type.</summary>
    private TInner Convert(T value) => convert is null ? Unsafe.As<T, TInner>(ref value) : convert(value);
}
