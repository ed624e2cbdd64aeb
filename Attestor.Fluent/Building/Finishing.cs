using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Building;

/// <summary>
/// Turns a draft into the parts of a schema: settles names, hands attributes their rules, and finds the mistakes that only the
/// whole shows.
/// </summary>
internal static class Finishing
{
    public static SchemaParts Finish(Draft draft)
    {
        if (draft.Mistake is not null)
        {
            throw new SchemaException(draft.Mistake);
        }

        var (parts, steps) = (draft.Parts, draft.DistinctSteps);
        Dictionary<string, AttributeDescriptor> byKey = [];
        List<AttributeDescriptor> attributes = [];
        foreach (var declared in parts.Attributes)
        {
            var rules = steps.RemoveAll(step => step.MemberName != declared.Member.Name || step.Role == RuleRole.Opening);
            var attribute = declared.With(declared.Settings, NameOf(declared, parts.Naming), rules);
            Check(attribute, byKey);
            attributes.Add(attribute);
        }

        parts = parts with { Attributes = [.. attributes], Steps = steps };
        if (parts.Discriminator is not null || !parts.Cases.IsEmpty)
        {
            CheckCases(draft.Subject, parts);
        }

        return parts.Contexts.IsEmpty
            ? parts
            : CheckContexts(draft.Subject, parts with { Contexts = [.. parts.Contexts.Union(draft.IncludedContexts)] });
    }

    private static string NameOf(AttributeDescriptor attribute, JsonNamingPolicy? naming) => attribute.Settings.Name
        ?? (attribute.Member.DeclaringType == attribute.Owner ? null : NameOnOverride(attribute))
        ?? attribute.Member.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name
        ?? (naming ?? JsonNamingPolicy.CamelCase).ConvertName(attribute.Member.Name);

    /// <summary>A lambda names the first declaration of a virtual property, while the attribute may sit on an override.</summary>
    private static string? NameOnOverride(AttributeDescriptor attribute) => Coercion.Construction.Members.Properties(attribute.Owner)
        .FirstOrDefault(property => property.Name == attribute.Member.Name)?.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name;

    private static void Check(AttributeDescriptor attribute, Dictionary<string, AttributeDescriptor> byKey)
    {
        var key = KeyNames.Fold(attribute.Name);
        var problem = !byKey.TryAdd(key, attribute)
                ? $"and {TypeNames.Of(attribute.Owner, byKey[key].Member.Name)} would both match the input key \"{attribute.Name}\", "
                    + "as case, spaces, _ and - do not count. Rename one with Named(…)."
            : attribute.IsReadOnly && attribute.IsWriteOnly
                ? "is both ReadOnly() and WriteOnly(), so it would be neither read nor written. Remove one."
            : !attribute.Settings.Normalizers.IsEmpty && !attribute.InputType.IsAssignableFrom(typeof(string))
                ? $"is read as {TypeNames.Of(attribute.InputType)}, so there is no text to normalize. "
                    + "Remove the normalizer, or add a Writer that takes a string."
            : null;
        if (problem is not null)
        {
            throw new SchemaException($"{TypeNames.Of(attribute.Owner, attribute.Member.Name)} {problem}");
        }
    }

    private static void CheckCases(Type subject, SchemaParts parts)
    {
        bool Clashes(AttributeDescriptor own) =>
            parts.Attributes.Any(shared => shared.Member.Name != own.Member.Name && KeyNames.Fold(shared.Name) == KeyNames.Fold(own.Name));

        var problem = parts.Discriminator is null ? "has a Case but no key to choose it by. Add Discriminator(\"type\")."
            : parts.Cases.IsEmpty ? "has a Discriminator but nothing to choose from. Add a Case for each subtype."
            : parts.Cases.GroupBy(choice => KeyNames.Fold(choice.Tag)).FirstOrDefault(same => same.Count() > 1) is { } twins
                ? $"has two cases that match \"{twins.First().Tag}\". Give each a name of its own."
            : parts.Cases.SelectMany(choice => choice.Schema.Attributes).FirstOrDefault(Clashes) is { } clash
                ? $"and {TypeNames.Of(clash.Owner, clash.Member.Name)} both have an attribute for the input key \"{clash.Name}\". "
                    + "Rename one with Named(…)."
            : null;
        if (problem is not null)
        {
            throw new SchemaException($"The schema of {TypeNames.Of(subject)} {problem}");
        }
    }

    private static SchemaParts CheckContexts(Type subject, SchemaParts parts)
    {
        foreach (var rule in parts.Steps)
        {
            if (rule.Only.Concat(rule.Except).Except(parts.Contexts.Add(AttestOptions.DefaultContext)).FirstOrDefault() is { } unknown)
            {
                throw new SchemaException(
                    $"A rule on {TypeNames.Of(subject, rule.MemberName)} names the context \"{unknown}\", which the schema does not list. "
                    + "Correct it, or add it to Contexts(…).");
            }
        }

        return parts;
    }
}
