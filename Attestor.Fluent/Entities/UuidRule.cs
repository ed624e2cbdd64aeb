using System.Text.Json.Nodes;

namespace Attestor.Fluent.Entities;

/// <summary>The rule that text has as <c>Uuid()</c>, on a <see cref="Uuid"/>.</summary>
internal sealed class UuidRule() : Rule<Uuid>(OnText.Key)
{
    private static readonly TextRules.UuidRule OnText = new();

    public static Policy<Uuid> WellFormed { get; } = Policy.For<Uuid>().Satisfy(new UuidRule());

    internal override bool IsPure => true;

    public static bool Accepts(string text) => OnText.Test(text);

    public override bool Test(Uuid value) => value.IsValid;

    public override JsonObject ToJsonSchema() => OnText.ToJsonSchema();
}
