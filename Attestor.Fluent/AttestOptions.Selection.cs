namespace Attestor.Fluent;

// The options that pick the rules to run.
public sealed partial record AttestOptions
{
    internal const string DefaultContext = "all";

    private const int MostRecent = 8;

    // Each thread keeps the options of the last few names, so that a call which only names a context allocates nothing.
    [ThreadStatic]
    private static List<AttestOptions>? recent;

    private Selection selection;

    /// <summary>The context that picks the rules to run. The default is <c>all</c>, an ordinary name.</summary>
    public string Context
    {
        get => selection.Context ?? DefaultContext;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            selection = selection with { Context = value };
        }
    }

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

    private readonly record struct Selection(string? Context)
    {
        public Selection Over(Selection defaults) => new(Context ?? defaults.Context);
    }
}
