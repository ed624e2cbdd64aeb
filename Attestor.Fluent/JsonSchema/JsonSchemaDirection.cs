namespace Attestor.Fluent;

/// <summary>Which JSON documents an exported schema describes.</summary>
public enum JsonSchemaDirection
{
    /// <summary>What <c>ParseJson</c> accepts under <see cref="AttestOptions.Exact"/>.</summary>
    Input,

    /// <summary>What <c>ToJson</c> writes for a valid entity.</summary>
    Output,

    /// <summary>A merge patch: nothing is required, there are no defaults or create-only members, and null is allowed where it clears.</summary>
    Patch,
}
