using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Validation.Running;

/// <summary>
/// Going through a graph as if it were a tree, which needs no table of the objects seen. Only a sample is remembered.
/// In a tree none of those comes again. Where cycles or shared objects multiply the work, one soon does: within
/// <see cref="Stride"/> visits for each object of the graph. The descent then gives up.
/// </summary>
internal struct PlainDescent
{
    /// <summary>A prime, so that a regular pattern of objects does not keep one of them out of the sample.</summary>
    private const int Stride = 31;

    /// <summary>Most graphs are small, and are done before the first sample.</summary>
    private const int StridesUnsampled = 3;

    /// <summary>The visits up to the next sample; zero or less if the descent is off.</summary>
    public int Countdown;

    public bool IsOn;

    private byte strides;

    public static PlainDescent On => new() { Countdown = Stride, IsOn = true };

    /// <summary>Whether the descent may go on into a value.</summary>
    /// <param name="asker">The policy or search.</param>
    /// <param name="identity">The value; null for a struct, which has no identity.</param>
    /// <param name="run">The call.</param>
    public bool Admits(object asker, object? identity, Run run)
    {
        if (--Countdown > 0)
        {
            return true;
        }

        strides = (byte)Math.Min(strides + 1, StridesUnsampled + 1);
        var goesOn = IsOn && RuntimeHelpers.TryEnsureSufficientExecutionStack()
            && (identity is null || strides <= StridesUnsampled || run.Memo.Samples.Add(new(asker, identity)));
        Countdown = goesOn ? Stride : 0;
        return goesOn;
    }
}
