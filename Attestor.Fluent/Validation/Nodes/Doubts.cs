namespace Attestor.Fluent.Validation.Nodes;

/// <summary>What a screening could not rule out. A value with no doubts needs neither dissecting nor checking.</summary>
[Flags]
internal enum Doubts : byte
{
    None = 0,

    /// <summary>A pure rule has failed, or there is a rule that a screening may not ask.</summary>
    Rules = 1,

    /// <summary>A part may be missing.</summary>
    Gaps = 2,
}
