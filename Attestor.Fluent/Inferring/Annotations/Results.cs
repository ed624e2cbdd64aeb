using System.ComponentModel.DataAnnotations;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;
using Attestor.Fluent.Validation.Reporting;

namespace Attestor.Fluent.Inferring.Annotations;

/// <summary>Turns what the user's validation code answers into verdicts.</summary>
internal static class Results
{
    /// <summary><c>RequiredIfAttribute</c> has the key <c>required_if</c>.</summary>
    public static string KeyOf(ValidationAttribute attribute)
    {
        var name = Scopes.NameOf(attribute.GetType());
        var hasSuffix = name.Length > nameof(Attribute).Length
            && name.EndsWith(nameof(Attribute), StringComparison.Ordinal);
        return Scopes.Of(hasSuffix ? name[..^nameof(Attribute).Length] : name);
    }

    public static Verdict Failed(string key, string? message) => new(new Failure(key)
    {
        Origin = string.IsNullOrEmpty(message) ? null : new RuleMessage(message, IsMade: true),
    });

    /// <summary>A failure at each member that the result names, or else at the entity.</summary>
    public static Verdict OnEntity(string key, ValidationResult? result)
    {
        if (result is null)
        {
            return Verdict.Valid;
        }

        var failed = Failed(key, result.ErrorMessage);
        var members = result.MemberNames.Where(name => !string.IsNullOrEmpty(name)).Distinct().ToList();
        return members.Count == 0 ? failed : Verdict.All(members.Select(failed.At));
    }
}
