using System.Linq.Expressions;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent;

/// <summary>
/// The built-in rules for a value of any type. All but <c>Required</c> and <c>NotEmpty</c> pass null.
/// </summary>
public static partial class ValueRules
{
    /// <summary>The value must not be null. The key is <c>required</c>.</summary>
    public static TSelf Required<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain) => chain.Satisfy(new RequiredRule<TValue>());

    /// <summary>The value must be null. The key is <c>absent</c>.</summary>
    public static TSelf Absent<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain) => chain.Satisfy(new AbsentRule<TValue>());

    /// <summary>The value must not be the default of its type, such as 0 or <see cref="Guid.Empty"/>. The key is <c>not_default</c>.</summary>
    public static TSelf NotDefault<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain) => chain.Satisfy(new NotDefaultRule<TValue>());

    /// <inheritdoc cref="NotDefault{TSelf, TValue}(IRuleChain{TSelf, TValue})"/>
    public static TSelf NotDefault<TSelf, TValue>(this IRuleChain<TSelf, TValue?> chain)
        where TValue : struct => chain.Satisfy(new NotDefaultRule<TValue>());

    internal sealed class RequiredRule<T>() : Rule<T>("required")
    {
        internal override bool RejectsNull => true;

        internal override bool IsPure => true;

        public override bool Test(T value) => true;

        public override JsonObject ToJsonSchema() => [];

        internal override Expression ToQuery(Expression value, QueryTerms terms) => QueryLogic.True;

        internal override bool? TestPartial(int? count) => true;
    }

    internal sealed class AbsentRule<T>() : Rule<T>("absent")
    {
        internal override bool IsPure => true;

        public override bool Test(T value) => false;

        public override JsonObject? ToJsonSchema() => Keywords.Not([]);

        internal override Expression ToQuery(Expression value, QueryTerms terms) => QueryLogic.False;

        internal override bool? TestPartial(int? count) => false;
    }

    internal sealed class NotDefaultRule<T>() : Rule<T>("not_default")
    {
        internal override bool IsPure => PlainTypes.Include(typeof(T));

        public override bool Test(T value) => !EqualityComparer<T>.Default.Equals(value, default);

        public override JsonObject? ToJsonSchema() => default(T) is null ? [] : Keywords.Not(Keywords.OneOf([default(T)], asConstant: true));

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            default(T) is null ? QueryLogic.True : terms.Compare(value, ExpressionType.NotEqual, default(T));
    }
}
