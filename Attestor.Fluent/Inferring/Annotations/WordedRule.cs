using System.ComponentModel.DataAnnotations;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent.Inferring.Annotations;

/// <summary>A standard attribute that judges otherwise than a built-in rule, under that rule's key and texts.</summary>
/// <param name="attribute">It gives the verdict, and passes null.</param>
/// <param name="failure">What is reported.</param>
/// <param name="pattern">The same in JSON Schema; null if that cannot say it.</param>
internal sealed class WordedRule<T>(ValidationAttribute attribute, Failure failure, string? pattern = null)
    : Rule<T>(failure.Key!, failure.Arguments)
{
    private readonly Verdict failed = new(failure);

    public override bool Test(T value) => Check(value, AttestOptions.Default).IsValid;

    public override Verdict Check(T value, AttestOptions options)
    {
        try
        {
            return attribute.IsValid(value) ? Verdict.Valid : failed;
        }
        catch (RegexMatchTimeoutException)
        {
            return new(Failure.Unfinished("timeout"));
        }
        catch (Exception error) when (error is OverflowException or ArgumentException or InvalidCastException)
        {
            // The attribute cannot convert the value to what it measures.
            return failed;
        }
    }

    public override JsonObject? ToJsonSchema() => Keywords.Of(("pattern", pattern));
}
