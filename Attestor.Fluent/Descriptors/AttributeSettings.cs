namespace Attestor.Fluent.Descriptors;

/// <summary>What the chain says about an attribute, apart from its rules.</summary>
internal sealed record AttributeSettings
{
    public static readonly AttributeSettings None = new();

    /// <summary>For <c>x.A.B</c>, an attribute for each member on the way, the last included; else empty.</summary>
    public ImmutableArray<AttributeDescriptor> Path { get; init; } = [];

    public string? Name { get; init; }

    public ImmutableArray<string> Aliases { get; init; } = [];

    public string? Label { get; init; }

    public Notation Notation { get; init; } = Notation.None;

    /// <summary>Gives the label in the UI culture, if it comes from a resource.</summary>
    public Func<string?>? LabelResource { get; init; }

    public Coercer? Reader { get; init; }

    public Coercer? Writer { get; init; }

    /// <summary>Serves as reader or writer where there is no explicit one.</summary>
    public Coercer? Coercer { get; init; }

    public ImmutableArray<Func<string, string?>> Normalizers { get; init; } = [];

    public DefaultValue? Default { get; init; }

    public AttributeTraits Traits { get; init; }

    public Notes Notes { get; init; } = Notes.None;

    /// <summary>These settings as if declared after <paramref name="earlier"/>.</summary>
    public AttributeSettings After(AttributeSettings earlier) => new()
    {
        Path = Path,
        Name = Name ?? earlier.Name,
        Aliases = Aliases.IsEmpty ? earlier.Aliases : [.. earlier.Aliases.Union(Aliases)],
        Label = Label ?? earlier.Label,
        LabelResource = Label is null ? earlier.LabelResource : LabelResource,
        Notation = Notation.After(earlier.Notation),
        Reader = Reader ?? earlier.Reader,
        Writer = Writer ?? earlier.Writer,
        Coercer = Coercer ?? earlier.Coercer,
        Normalizers = earlier.Normalizers.AddRange(Normalizers),
        Default = Default ?? earlier.Default,
        Traits = Traits | earlier.Traits,
        Notes = Notes.After(earlier.Notes),
    };
}

[Flags]
internal enum AttributeTraits
{
    None = 0,
    Strict = 1,
    ReadOnly = 2,
    WriteOnly = 4,
    Optional = 8,
    Sensitive = 16,
    CreateOnly = 32,
    AllowNull = 64,
    RequireKey = 128,
    NullAsDefault = 256,
    CollectUnknownKeys = 512,
    OmitNull = 1024,
    OmitDefault = 2048,
}

/// <summary>A reader or writer.</summary>
/// <param name="From">The type of its parameter.</param>
/// <param name="To">The type of its result.</param>
/// <param name="Apply">Takes the entity, or null where there is none yet, and the value.</param>
/// <param name="Given">The user's own function, if there is one.</param>
internal sealed record Coercer(Type From, Type To, Func<object?, object?, object?> Apply, Delegate? Given = null)
{
    public bool TakesNull => !From.IsValueType || Nullable.GetUnderlyingType(From) is not null;
}

/// <summary>What a writer gives in place of a bare value, when its verdict has something to say.</summary>
internal sealed record JudgedValue(object? Value, Verdict Verdict);

/// <summary>The value of an absent attribute: a constant, or else what a factory makes.</summary>
internal sealed record DefaultValue(object? Constant, Func<object?>? Factory);
