namespace Attestor.Fluent.Descriptors;

/// <summary>Who may overlook a failure.</summary>
internal enum FailureKind : byte
{
    /// <summary>A rule said no. A composite may absorb it, and a modifier may soften it to a warning.</summary>
    Ordinary,

    /// <summary>Null stands where none is allowed. Other rules were skipped for it, so it is never softened to a warning.</summary>
    Missing,

    /// <summary>The check could not finish: a limit, a time-out, unreadable input. Nothing forgives it.</summary>
    Unfinished,

    /// <summary>A warning of a report that was delegated to.</summary>
    Warning,
}

/// <summary>What is wrong with a value, apart from where the value sits and how that is worded.</summary>
/// <param name="Key">The violation's key; null takes the key of the rule that reports it.</param>
internal sealed record Failure(string? Key)
{
    public static Failure Missing { get; } = new("required") { Kind = FailureKind.Missing };

    public FailureKind Kind { get; init; }

    public ArgumentList Arguments { get; init; } = ArgumentList.Empty;

    /// <summary>The built-in text, where a key has several: <c>invalid_format.integer</c>. The default is the key's own.</summary>
    public string? TextKey { get; init; }

    /// <summary>The way from the checked value down to the part at fault; default when it is the value itself.</summary>
    public ImmutableArray<PathSegment> Path { get; init; }

    /// <summary>Whether the arguments spell out the value in some form, so that a sensitive attribute must mask them all.</summary>
    public bool RevealsValue { get; init; }

    /// <summary>Whether some arguments are members of the entity, which the report turns into their names, or a <see cref="ComputedBound"/>.</summary>
    public bool NamesMembers { get; init; }

    /// <summary>The violation of another report that this failure hands on.</summary>
    public object? Origin { get; init; }

    /// <summary>A failure of input, or of a check that could not finish.</summary>
    public static Failure Unfinished(string key, string? textKey = null, params ReadOnlySpan<(string Name, object? Value)> arguments) =>
        new(key) { Kind = FailureKind.Unfinished, TextKey = textKey, Arguments = ArgumentList.Of(arguments) };

    public static Failure TooDeep(AttestOptions options) => Unfinished("too_deep", null, ("max", options.MaxDepth));

    public static Failure TooManyItems(AttestOptions options) => Unfinished("too_large", "too_large.items", ("max", options.MaxItems));

    public static Failure TooManyBytes(AttestOptions options) => Unfinished("too_large", "too_large.bytes", ("max", options.MaxDocumentBytes));

    /// <summary>JSON that cannot be read, at a line and column that both count from 1.</summary>
    public static Failure Malformed(long line, long column) => Unfinished("malformed", null, ("line", line), ("column", column));
}

/// <summary>An argument that was computed from the entity, and so must be masked if that has a sensitive attribute.</summary>
internal sealed record ComputedBound(object? Value);
