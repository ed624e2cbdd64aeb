namespace Attestor.Fluent.Coercion.Sources;

/// <summary>The open brackets of a record, in constant memory: their number, and the kinds of the outermost 64.</summary>
internal struct OpenBrackets
{
    private const int KnownLevels = 64;

    private ulong objects;

    public long Depth { get; private set; }

    /// <summary>Whether the innermost open bracket is known to be a brace.</summary>
    public readonly bool InObject => Depth is > 0 and <= KnownLevels && (objects >> (int)(Depth - 1) & 1) == 1;

    public void Open(bool isObject)
    {
        if (Depth < KnownLevels)
        {
            var bit = 1UL << (int)Depth;
            objects = isObject ? objects | bit : objects & ~bit;
        }

        Depth++;
    }

    /// <summary>A brace also closes the lists that were left open inside its object.</summary>
    public void Close(bool isObject)
    {
        while (isObject && Depth is > 1 and <= KnownLevels && !InObject)
        {
            Depth--;
        }

        Depth--;
    }
}
