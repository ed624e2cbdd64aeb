namespace Attestor.Fluent.Descriptors;

/// <summary>Another way to read and write the values of some types than their own.</summary>
internal interface IConversion
{
    /// <param name="declared">A type as it is declared, nullable or not.</param>
    bool Converts(Type declared);
}

/// <summary>How the values at an attribute are spelt on the wire, where that is not left to their types.</summary>
internal sealed record Notation
{
    public static readonly Notation None = new();

    /// <summary>The conversions of the attribute itself, the latest first. They reach its items and keys.</summary>
    public ImmutableArray<IConversion> Own { get; init; } = [];

    /// <summary>Those of the schemas around it, the nearest first. They also reach nested entities.</summary>
    public ImmutableArray<IConversion> Shared { get; init; } = [];

    /// <summary>What joins the items of a list in one text.</summary>
    public char? Separator { get; init; }

    public IConversion? ConversionOf(Type declared) => ReferenceEquals(this, None)
        ? null
        : Own.Concat(Shared).FirstOrDefault(conversion => conversion.Converts(declared));

    /// <summary>This notation inside a further schema, whose conversions rank below those it has.</summary>
    public Notation Within(ImmutableArray<IConversion> outer) =>
        outer.IsEmpty ? this : this with { Shared = [.. Shared.Union(outer)] };

    /// <summary>This notation as if declared after <paramref name="earlier"/>.</summary>
    public Notation After(Notation earlier) => ReferenceEquals(earlier, None) ? this : new()
    {
        Own = [.. Own.Union(earlier.Own)],
        Shared = [.. Shared.Union(earlier.Shared)],
        Separator = Separator ?? earlier.Separator,
    };
}
