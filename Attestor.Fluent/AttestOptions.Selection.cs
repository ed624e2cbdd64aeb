namespace Attestor.Fluent;

// The options that pick the rules to run.
public sealed partial record AttestOptions
{
    internal const string DefaultContext = "all";

    private const int MostRecent = 8;

    // Each thread keeps the options of the last few names, so that a call which only names a context allocates nothing.
    [ThreadStatic]
    private static List<AttestOptions>? recent;

    private RulePicks selection;

    /// <summary>The context that picks the rules to run. The default is <c>all</c>, an ordinary name.</summary>
    public string Context
    {
        get => selection.Context ?? DefaultContext;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            selection = new(value, default, selection.Paths);
        }
    }

    /// <summary>
    /// Several contexts for one call, in place of <see cref="Context"/>, which then gives the first. A rule runs once
    /// if its <c>Only</c> list is empty or holds any of them, and its <c>Except</c> list holds none.
    /// </summary>
    /// <exception cref="ArgumentException">The list is empty or holds null.</exception>
    public IReadOnlyList<string> Contexts
    {
        get => ContextNames;
        init
        {
            var names = Copy(value);
            ArgumentOutOfRangeException.ThrowIfZero(names.Length, nameof(value));
            selection = new(names[0], names.Length == 1 ? default : names, selection.Paths);
        }
    }

    /// <summary>
    /// The places to validate, such as <c>email</c> or <c>lines[2].sku</c>, in wire names or C# names. Their rules run,
    /// and so do the rules that name them as what they read. The default, null, is everything. A path that the schema
    /// lacks makes the call throw <see cref="SchemaException"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The list holds null.</exception>
    public IReadOnlyList<string>? Paths
    {
        get => selection.Paths.IsDefault ? null : selection.Paths;
        init => selection = new(selection.Context, selection.Contexts, value is null ? default : Copy(value));
    }

    internal ImmutableArray<string> ContextNames => selection.Contexts.IsDefault ? [Context] : selection.Contexts;

    /// <summary>Whether <see cref="Context"/> alone picks the rules.</summary>
    internal bool PicksByContext => selection.Contexts.IsDefault && selection.Paths.IsDefault;

    /// <summary>With chosen paths, only the report tells whether a failure counts.</summary>
    internal bool StopsAtFirstLogged => StopAtFirstFailure && selection.Paths.IsDefault;

    /// <summary>Equal for options that pick the same rules.</summary>
    internal RulePicks Picks => selection;

    /// <summary>Lets the name of a context stand wherever options are taken.</summary>
    public static implicit operator AttestOptions(string context)
    {
        foreach (var options in recent ??= [])
        {
            if (options.selection.Context == context)
            {
                return options;
            }
        }

        recent.RemoveRange(0, recent.Count / MostRecent);
        recent.Add(new() { Context = context });
        return recent[^1];
    }

    private static ImmutableArray<string> Copy(IReadOnlyList<string> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return value.Contains(null)
            ? throw new ArgumentException("The list holds null.", nameof(value))
            : [.. value.Distinct()];
    }
}

/// <summary>The options that pick rules. What is not set is null or default.</summary>
/// <param name="Context">The context, or the first of several.</param>
/// <param name="Contexts">Set only if there are several.</param>
/// <param name="Paths">The chosen paths.</param>
internal readonly record struct RulePicks(
    string? Context, ImmutableArray<string> Contexts, ImmutableArray<string> Paths)
{
    public readonly string? Context = Context;
    public readonly ImmutableArray<string> Contexts = Contexts, Paths = Paths;

    public RulePicks Over(RulePicks defaults)
    {
        var named = Context is null ? defaults : this;
        return new(named.Context, named.Contexts, Paths.IsDefault ? defaults.Paths : Paths);
    }

    public bool Equals(RulePicks other) =>
        Context == other.Context && AreEqual(Contexts, other.Contexts) && AreEqual(Paths, other.Paths);

    public override int GetHashCode() => HashCode.Combine(Context, HashOf(Contexts), HashOf(Paths));

    private static bool AreEqual(ImmutableArray<string> first, ImmutableArray<string> second) =>
        first.IsDefault == second.IsDefault && first.AsSpan().SequenceEqual(second.AsSpan());

    private static int HashOf(ImmutableArray<string> names) =>
        names.IsDefault ? 0 : names.Aggregate(1, static (hash, name) => HashCode.Combine(hash, name));
}
