using System.Linq.Expressions;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent;

public static partial class ValueRules
{
    /// <summary>
    /// The value must be a member of its enum or, under <see cref="FlagsAttribute"/>, a combination of members.
    /// Zero passes only if a member has that value. The key is <c>defined_enum</c>.
    /// </summary>
    public static TSelf DefinedEnum<TSelf, TEnum>(this IRuleChain<TSelf, TEnum> chain)
        where TEnum : struct, Enum => chain.Satisfy(new DefinedEnumRule<TEnum>());

    /// <inheritdoc cref="DefinedEnum{TSelf, TEnum}(IRuleChain{TSelf, TEnum})"/>
    public static TSelf DefinedEnum<TSelf, TEnum>(this IRuleChain<TSelf, TEnum?> chain)
        where TEnum : struct, Enum => chain.Satisfy(new DefinedEnumRule<TEnum>());

    internal sealed class DefinedEnumRule<T>() : Rule<T>("defined_enum")
        where T : struct, Enum
    {
        private const int MostListedFlags = 8;

        // Enum.IsDefined reads a cache that the collector may drop, and would then allocate.
        private readonly ImmutableArray<ulong> members = [.. Enum.GetValues<T>().Select(BitsOf)];
        private readonly bool isFlags = typeof(T).IsDefined(typeof(FlagsAttribute), false);

        internal override bool IsPure => true;

        private ulong AllFlags => members.Aggregate(0UL, (all, member) => all | member);

        private ulong SingleFlags => members.Where(BitOperations.IsPow2).Aggregate(0UL, (all, flag) => all | flag);

        public override bool Test(T value) => members.AsSpan().Contains(BitsOf(value)) || (isFlags && IsCombination(BitsOf(value)));

        public override JsonObject? ToJsonSchema() => Keywords.OneOf(Enum.GetValues<T>());

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            !isFlags ? terms.IsAmong(value, Enum.GetValues<T>())
            : BitOperations.PopCount(AllFlags) <= MostListedFlags ? terms.IsAmong(value, Combinations().Where(Test))
            : members.All(member => (member & ~SingleFlags) == 0)
                ? terms.InDatabaseMeaning(
                    "So many flags can only be tested where they are stored as a number.", () => HasOnlyFlags(value))
            : base.ToQuery(value, terms);

        private static ulong BitsOf(T value) => Unsafe.SizeOf<T>() switch
        {
            1 => Unsafe.As<T, byte>(ref value),
            2 => Unsafe.As<T, ushort>(ref value),
            4 => Unsafe.As<T, uint>(ref value),
            _ => Unsafe.As<T, ulong>(ref value),
        };

        /// <summary>A list of them also finds flags that are stored by their names.</summary>
        private IEnumerable<T> Combinations() => members
            .Aggregate(new List<ulong> { 0 }, (sums, member) => [.. sums.Union(sums.Select(sum => sum | member))])
            .Select(bits => (T)Enum.ToObject(typeof(T), bits));

        private Expression HasOnlyFlags(Expression value)
        {
            var number = QueryTerms.AsNumber(value);
            var all = QueryTerms.AsNumber(QueryTerms.Parameter(Enum.ToObject(typeof(T), SingleFlags)));
            var isZero = Expression.Equal(number, Expression.Constant(Nulls.DefaultOf(number.Type)));
            return QueryLogic.All(
                Expression.Equal(Expression.And(number, all), number),
                members.Contains(0UL) ? QueryLogic.True : QueryLogic.Not(isZero));
        }

        private bool IsCombination(ulong bits)
        {
            // A mask of all members would also let through part of a member that has several bits.
            var covered = 0UL;
            foreach (var member in members)
            {
                covered |= (bits & member) == member ? member : 0;
            }

            return bits != 0 && covered == bits;
        }
    }
}
