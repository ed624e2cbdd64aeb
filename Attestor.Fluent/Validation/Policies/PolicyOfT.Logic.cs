using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

public partial class Policy<T>
{
    /// <inheritdoc cref="And(Policy{T}[])"/>
    public static Policy<T> operator &(Policy<T> left, Policy<T> right) => Compose(PolicyKind.And, [left, right]);

    /// <inheritdoc cref="Or(Policy{T}[])"/>
    public static Policy<T> operator |(Policy<T> left, Policy<T> right) => Compose(PolicyKind.Or, [left, right]);

    /// <summary>Passes when exactly one of the two does.</summary>
    public static Policy<T> operator ^(Policy<T> left, Policy<T> right) => Compose(PolicyKind.Xor, [left, right]);

    /// <inheritdoc cref="Not"/>
    public static Policy<T> operator !(Policy<T> policy) => Compose(PolicyKind.Not, [policy]);

    /// <summary>Passes when all do. It reports the violations of its branches.</summary>
    public Policy<T> And(params Policy<T>[] others) => Compose(PolicyKind.And, [this, .. others]);

    /// <summary>Passes when one does. It reports one violation, <c>or</c>, with the reasons of its branches as causes.</summary>
    public Policy<T> Or(params Policy<T>[] others) => Compose(PolicyKind.Or, [this, .. others]);

    /// <summary>
    /// Passes when at least one passes and at least one fails, so <c>a.Xor(b, c)</c> is not <c>a ^ b ^ c</c>.
    /// It reports one violation, <c>xor</c>, with the reasons of its branches as causes.
    /// </summary>
    public Policy<T> Xor(params Policy<T>[] others) => Compose(PolicyKind.Xor, [this, .. others]);

    /// <summary>Passes when this policy fails. It reports one violation, <c>not</c>.</summary>
    public Policy<T> Not() => Compose(PolicyKind.Not, [this]);

    /// <summary>Starts <c>And().Not(…)</c>.</summary>
    public PolicyJunction<T> And() => new(PolicyKind.And, this);

    /// <summary>Starts <c>Or().Not(…)</c>.</summary>
    public PolicyJunction<T> Or() => new(PolicyKind.Or, this);

    /// <summary>Starts <c>Xor().Not(…)</c>.</summary>
    public PolicyJunction<T> Xor() => new(PolicyKind.Xor, this);

    internal static Policy<T> Compose(PolicyKind kind, Policy<T>[] branches)
    {
        if (branches is not [var first, ..] || Array.Exists(branches, branch => branch is null))
        {
            throw new SchemaException(
                $"{kind} of {TypeNames.Of(typeof(T))} was given no policy, or one that is null. Give it policies that are already assigned.");
        }

        // Grouping makes no difference to And, so a long run of & stays flat.
        var head = kind == PolicyKind.And && first.descriptor.Kind == kind ? first.descriptor.Children : [first.descriptor];
        return new(new CompositeDescriptor<T>(kind, head.AddRange(branches.Skip(1).Select(branch => branch.descriptor))), first.Defaults);
    }
}

/// <summary>An <c>And()</c>, <c>Or()</c> or <c>Xor()</c> that waits for its negated branches.</summary>
/// <typeparam name="T">The type of the values that it checks.</typeparam>
public sealed class PolicyJunction<T>
{
    private readonly PolicyKind kind;
    private readonly Policy<T> first;

    internal PolicyJunction(PolicyKind kind, Policy<T> first)
    {
        this.kind = kind;
        this.first = first;
    }

    /// <summary>Negates each policy: <c>a.And().Not(b, c)</c> is <c>a.And(b.Not(), c.Not())</c>.</summary>
    public Policy<T> Not(params Policy<T>[] others) => Policy<T>.Compose(kind, [first, .. others.Select(other => !other)]);
}
