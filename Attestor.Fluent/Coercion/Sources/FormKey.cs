namespace Attestor.Fluent.Coercion.Sources;

/// <summary>Splits a form's key into the names on its way down: <c>lines[0].sku</c> is <c>lines</c>, <c>0</c>, <c>sku</c>.</summary>
internal static class FormKey
{
    /// <summary>Fills <paramref name="steps"/>, with null for <c>[]</c>. A key that is not well formed is one plain name.</summary>
    public static void Split(string key, List<string?> steps)
    {
        steps.Clear();
        var rest = key.AsSpan();
        var isWellFormed = TakeName(ref rest, steps);
        while (isWellFormed && rest is [var opener, ..])
        {
            rest = rest[1..];
            isWellFormed = opener == '.' ? TakeName(ref rest, steps) : opener == '[' && TakeBracketed(ref rest, steps);
        }

        if (!isWellFormed)
        {
            steps.Clear();
            steps.Add(key);
        }
    }

    private static bool TakeName(ref ReadOnlySpan<char> rest, List<string?> steps)
    {
        var length = rest.IndexOfAny('.', '[', ']') is >= 0 and var end ? end : rest.Length;
        steps.Add(rest[..length].ToString());
        rest = rest[length..];
        return length > 0;
    }

    private static bool TakeBracketed(ref ReadOnlySpan<char> rest, List<string?> steps)
    {
        var length = rest.IndexOfAny('[', ']');
        if (length < 0 || rest[length] == '[')
        {
            return false;
        }

        steps.Add(length == 0 ? null : rest[..length].ToString());
        rest = rest[(length + 1)..];
        return true;
    }
}
