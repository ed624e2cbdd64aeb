using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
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
        // Enum.IsDefined reads a cache that the collector may drop, and would then allocate.
        private readonly ImmutableArray<ulong> members = [.. Enum.GetValues<T>().Select(BitsOf)];
        private readonly bool isFlags = typeof(T).IsDefined(typeof(FlagsAttribute), false);

        internal override bool IsPure => true;

        public override bool Test(T value) => members.AsSpan().Contains(BitsOf(value)) || (isFlags && IsCombination(BitsOf(value)));

        public override JsonObject? ToJsonSchema() => Keywords.OneOf(Enum.GetValues<T>());

        private static ulong BitsOf(T value) => Unsafe.SizeOf<T>() switch
        {
            1 => Unsafe.As<T, byte>(ref value),
            2 => Unsafe.As<T, ushort>(ref value),
            4 => Unsafe.As<T, uint>(ref value),
            _ => Unsafe.As<T, ulong>(ref value),
        };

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
