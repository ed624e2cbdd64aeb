namespace Attestor.Fluent.Messages;

/// <summary>A text cut at its placeholders: <c>{name}</c>, <c>%{name}</c> and <c>{name:format}</c>. Anything else is literal.</summary>
internal sealed class Template
{
    private readonly Part[] parts;

    public Template(string text)
    {
        var found = new List<Part>();
        var done = 0;
        for (var open = text.IndexOf('{'); open >= 0; open = text.IndexOf('{', open + 1))
        {
            var rest = text.AsSpan(open + 1);
            var length = rest.IndexOfAny('{', '}');
            if (length <= 0 || rest[length] == '{')
            {
                continue;
            }

            var start = open > 0 && text[open - 1] == '%' ? open - 1 : open;
            var end = open + length + 2;
            var inside = rest[..length].ToString().Split(':', 2);

            // The names of built-in arguments are literals, which then match by reference.
            found.Add(new(text[done..start], string.IsInterned(inside[0]) ?? inside[0], inside.Length > 1 ? inside[1] : null, text[start..end]));
            NeedsArguments |= !found[^1].IsLabel;
            done = end;
        }

        parts = [.. found];
        Tail = text[done..];
    }

    public ReadOnlySpan<Part> Parts => parts;

    /// <summary>Whether there is a placeholder other than the label.</summary>
    public bool NeedsArguments { get; }

    /// <summary>The text after the last placeholder.</summary>
    public string Tail { get; }

    /// <summary>A placeholder with the text before it. <paramref name="Source"/> is shown if nothing has that name.</summary>
    internal sealed record Part(string Before, string Name, string? Format, string Source)
    {
        public bool IsLabel { get; } = Name == "label";
    }
}
