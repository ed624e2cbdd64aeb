using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Validation.Running;

/// <summary>What the steps of one entity share: the answers of its conditions, and which guards have failed.</summary>
internal struct Flags
{
    private const int InPlace = 64;

    private ulong first;
    private HashSet<int>? rest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ref Flags flags, int flag) =>
        flag < InPlace ? (flags.first & (1UL << flag)) != 0 : flags.rest?.Contains(flag) == true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(ref Flags flags, int flag)
    {
        if (flag < InPlace)
        {
            flags.first |= 1UL << flag;
        }
        else
        {
            (flags.rest ??= []).Add(flag);
        }
    }
}
