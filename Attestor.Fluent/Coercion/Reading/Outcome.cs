using Attestor.Fluent.Validation.Missing;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>What reading one value came to: the value, which may be null, or else a flaw.</summary>
internal readonly struct Outcome(object? value, Flaw? flaw = null)
{
    private static readonly Flaw BlankText = new();

    /// <summary>Blank text for a type that is not text. What that means is up to whatever holds the value.</summary>
    public static Outcome Blank => new(null, BlankText);

    public static Outcome Unknown => new(null, Flaw.Unknown);

    public object? Value => value;

    public Flaw? Flaw => flaw;

    public bool IsBlank => ReferenceEquals(flaw, BlankText);
}
