using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Descriptors;

/// <summary>Holds a value of any type. Numbers, dates and other small plain structs are kept in place, and boxed only on request.</summary>
internal struct Slot
{
    private object? reference;
    private Bits bits;

    public readonly object? Boxed => reference is Boxer boxer ? boxer.Box(this) : reference;

    public static Slot Of<T>(T value)
    {
        Slot slot = default;
        slot.Set(value);
        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set<T>(T value)
    {
        if (FitsInPlace<T>())
        {
            reference = Boxer<T>.Instance;
            Unsafe.WriteUnaligned(ref Unsafe.As<Bits, byte>(ref bits), value);
        }
        else
        {
            reference = value;
        }
    }

    /// <summary>The value, which was set as a <typeparamref name="T"/> or as a box of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Get<T>() => FitsInPlace<T>() && reference is Boxer<T>
        ? Unsafe.ReadUnaligned<T>(in Unsafe.As<Bits, byte>(ref Unsafe.AsRef(in bits)))
        : (T)reference!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool FitsInPlace<T>() => !RuntimeHelpers.IsReferenceOrContainsReferences<T>() && Unsafe.SizeOf<T>() <= Unsafe.SizeOf<Bits>();

    [InlineArray(3)]
    private struct Bits
    {
        private long first;
    }

    private abstract class Boxer
    {
        public abstract object? Box(in Slot slot);
    }

    private sealed class Boxer<T> : Boxer
    {
        public static readonly Boxer<T> Instance = new();

        public override object? Box(in Slot slot) => slot.Get<T>();
    }
}
