namespace Attestor.Fluent;

/// <summary>A check that an exported schema leaves out, wholly or in part, so that it accepts documents which the check refuses.</summary>
/// <param name="Place">The type or member in C# names, such as <c>Order.Total</c>, with <c>[]</c> after it for its items.</param>
/// <param name="Key">The key of the rule; for a followed policy that has none, its kind, such as <c>or</c> or <c>schema</c>.</param>
/// <param name="Reason">An English sentence for the programmer. Its wording may change.</param>
public sealed record JsonSchemaOmission(string Place, string Key, string Reason)
{
    /// <summary>The place, key and reason on one line.</summary>
    public override string ToString() => $"{Place} ({Key}): {Reason}";
}
