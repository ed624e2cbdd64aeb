namespace Attestor.Fluent.Descriptors;

/// <summary>
/// The arguments of a rule or a failure. There are only ever a few, so a linked list is quicker to search than an immutable
/// dictionary, and far quicker to start. Of two with one name the later counts.
/// </summary>
internal sealed class ArgumentList
{
    public static readonly ArgumentList Empty = new("", null, null);

    private readonly string name;
    private readonly object? value;
    private readonly ArgumentList? earlier;

    private ArgumentList(string name, object? value, ArgumentList? earlier)
    {
        ArgumentNullException.ThrowIfNull(name);
        (this.name, this.value, this.earlier) = (name, value, earlier);
    }

    public static ArgumentList Of(params ReadOnlySpan<(string Name, object? Value)> arguments)
    {
        var list = Empty;
        foreach (var (name, value) in arguments)
        {
            list = new(name, value, list);
        }

        return list;
    }

    public static ArgumentList Of(string name, object? value) => new(name, value, Empty);

    public ArgumentList With(string name, object? value) => new(name, value, this);

    public bool TryGet(string wanted, out object? found)
    {
        var link = this;
        while (link.earlier is not null && link.name != wanted)
        {
            link = link.earlier;
        }

        found = link.value;
        return link.earlier is not null;
    }

    public ArgumentList Select(Func<object?, object?> change) => earlier?.Select(change).With(name, change(value)) ?? this;

    public ImmutableDictionary<string, object?> ToDictionary() => earlier?.ToDictionary().SetItem(name, value) ?? [];
}
