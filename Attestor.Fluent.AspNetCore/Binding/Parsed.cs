namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>The content of an argument, which exists before its rules have run.</summary>
internal sealed class Parsed<T>
{
    private readonly T? given;
    private readonly bool isGiven;

    public Parsed()
    {
    }

    public Parsed(T value)
    {
        given = value;
        isGiven = true;
    }

    /// <summary>Null until the rules have run.</summary>
    public Report<T>? Outcome { get; set; }

    public bool HasValue => isGiven || Outcome is { IsValid: true };

    public T Value => isGiven ? given! : Report.Value;

    public ImmutableArray<Violation> Warnings => Outcome?.Warnings ?? [];

    public Report<T> Report => Outcome ?? throw new InvalidOperationException(
        "The input has not been validated yet. Under ValidateAfterFilters() and in pages, only the handler has it.");
}

/// <summary>An argument that may be a placeholder.</summary>
internal interface IParsedArgument
{
    bool HasValue { get; }
}
