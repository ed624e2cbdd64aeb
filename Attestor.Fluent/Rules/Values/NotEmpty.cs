using System.Collections;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;
using Attestor.Fluent.Rules.Collections;

namespace Attestor.Fluent;

public static partial class ValueRules
{
    /// <summary>
    /// The value must not be null, blank text, an empty collection or the default of its declared type. The default of
    /// an <c>int?</c> is null, so 0 passes there. The key is <c>not_empty</c>.
    /// </summary>
    public static TSelf NotEmpty<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain) =>
        typeof(TValue) == typeof(string)
            ? chain.Satisfy(new TextRules.NotBlankRule("not_empty"))
            : chain.Satisfy(new NotEmptyRule<TValue>());

    internal sealed class NotEmptyRule<T>() : Rule<T>("not_empty", ArgumentList.Empty)
    {
        private readonly TypeShape shape = TypeShape.Of(typeof(T));

        /// <summary>Null unless the declared type is a collection.</summary>
        private readonly Func<T, int>? count = TypeShape.Of(typeof(T)).Item is null ? null : Counters.For<T>();

        internal override bool RejectsNull => true;

        internal override bool IsPure => count is not null || PlainTypes.Include(typeof(T));

        private static bool MayHoldTextOrItems =>
            typeof(T).IsAssignableFrom(typeof(string)) || typeof(IEnumerable).IsAssignableFrom(typeof(T));

        public override bool Test(T value) =>
            !(typeof(T).IsValueType && EqualityComparer<T>.Default.Equals(value, default))
            && (count is not null ? count(value) > 0
                : typeof(T).IsValueType ? !IsEmptyMemory(value)
                : HasContent(value));

        public override JsonObject? ToJsonSchema() =>
            count is not null ? Keywords.Size(shape.Key is null ? "Items" : "Properties", 1, int.MaxValue)
            : default(T) is not null ? Keywords.Not(Keywords.OneOf([default(T)], asConstant: true))
            : MayHoldTextOrItems ? null
            : [];

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            count is not null ? QueryTerms.IsWithin(terms.Count(value), 1, int.MaxValue)
            : default(T) is not null ? terms.Compare(value, ExpressionType.NotEqual, default(T))
            : MayHoldTextOrItems ? base.ToQuery(value, terms)
            : QueryLogic.True;

        internal override bool? TestPartial(int? count) => count > 0 || (count is null && !typeof(T).IsValueType)
            ? true
            : null;

        private static bool IsEmptyMemory(T value) =>
            typeof(T) == typeof(ReadOnlyMemory<byte>) ? Unsafe.As<T, ReadOnlyMemory<byte>>(ref value).IsEmpty
            : typeof(T) == typeof(Memory<byte>) && Unsafe.As<T, Memory<byte>>(ref value).IsEmpty;

        /// <summary>A member of a wider type, such as <see cref="object"/>, may hold text or a collection.</summary>
        private static bool HasContent(object? value) => value switch
        {
            string text => !string.IsNullOrWhiteSpace(text),
            IEnumerable items => items.Cast<object?>().Any(),
            _ => true,
        };
    }
}
