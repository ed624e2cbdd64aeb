using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Sources;

/// <summary>
/// A place in a key such as <c>lines[0].sku</c>, whose steps are <c>lines</c>, <c>0</c> and <c>sku</c>. A key that is
/// not well formed is one plain name.
/// </summary>
internal struct FormKey(string text)
{
    /// <summary>The step of an item without an index, as in <c>lines[][sku]</c>.</summary>
    public const string Unindexed = "[]";

    private const int Start = -1;

    private int position = Start;

    public readonly string Text => text;

    /// <summary>Whether no step is left, but for a final <c>[]</c>.</summary>
    public readonly bool IsAtEnd => position == text.Length || IsAtItemMark;

    /// <summary>Whether just a final <c>[]</c> is left, which says that the value is one item.</summary>
    public readonly bool IsAtItemMark => position != Start && text.AsSpan(position) is Unindexed;

    /// <summary>The step that <see cref="Take"/> would give.</summary>
    public readonly ReadOnlySpan<char> Next
    {
        get
        {
            var ahead = this;
            return ahead.Take();
        }
    }

    public static bool HasSteps(ReadOnlySpan<char> key) => key.ContainsAny('.', '[');

    public static bool IsIndex(ReadOnlySpan<char> step) => !step.IsEmpty && !step.ContainsAnyExceptInRange('0', '9');

    /// <summary>Gives the next step, and moves past it.</summary>
    public ReadOnlySpan<char> Take()
    {
        if (position == Start)
        {
            var whole = KeyNames.WithoutByteOrderMark(text);
            var isPlain = !HasSteps(whole) || !IsWellFormed(whole) || (whole.Length < text.Length && text[^1] == '"');
            position = isPlain ? text.Length : NameLength(text);
            return text.AsSpan(0, position);
        }

        var rest = text.AsSpan(position + 1);
        var isBracketed = text[position] == '[';
        var length = isBracketed ? rest.IndexOf(']') : NameLength(rest);
        position += length + (isBracketed ? 2 : 1);
        return length == 0 ? Unindexed : rest[..length];
    }

    /// <summary>Gives all the steps that are left as one name, and moves past them.</summary>
    public string TakeRest()
    {
        var first = position == Start ? KeyNames.WithoutByteOrderMark(Take()) : Take();
        var from = position;
        while (!IsAtEnd)
        {
            Take();
        }

        return string.Concat(first, text.AsSpan(from, position - from));
    }

    /// <summary>Lets a key such as <c>[0].sku</c> begin with its index; false if it has none.</summary>
    public bool TryStartAtItem()
    {
        var isItem = text.StartsWith('[') && IsWellFormed("_" + text);
        position = isItem ? 0 : position;
        return isItem;
    }

    /// <summary>The steps that are left.</summary>
    public readonly List<string> Steps()
    {
        List<string> steps = [];
        for (var ahead = this; !ahead.IsAtEnd;)
        {
            steps.Add(ahead.Take().ToString());
        }

        return steps;
    }

    public readonly int CountSteps()
    {
        var count = 0;
        for (var ahead = this; !ahead.IsAtEnd; count++)
        {
            ahead.Take();
        }

        return count;
    }

    /// <summary>Whether a <c>[]</c> is left, so that the same key can be given again for a further item.</summary>
    public readonly bool LeadsIntoList() => text.AsSpan(position).Contains(Unindexed, StringComparison.Ordinal);

    private static int NameLength(ReadOnlySpan<char> rest) =>
        rest.IndexOfAny('.', '[', ']') is >= 0 and var end ? end : rest.Length;

    private static bool IsWellFormed(ReadOnlySpan<char> key)
    {
        var length = NameLength(key);
        while (length > 0 && length < key.Length)
        {
            var opener = key[length];
            key = key[(length + 1)..];
            length = opener == '.' ? NameLength(key)
                : opener == '[' && key.IndexOfAny('[', ']') is >= 0 and var end && key[end] == ']' ? end + 1
                : 0;
        }

        return length > 0;
    }
}
