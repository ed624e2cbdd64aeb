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

        if (draft.Parts.Completion is { } complete)
        {
            draft = draft.With(complete(draft.Parts with { Completion = null }));
        }

        var (parts, steps) = (draft.Parts, draft.DistinctSteps(out var rules));
        var (attributes, keys) = (new AttributeDescriptor[parts.Attributes.Length], new string[parts.Attributes.Length]);
        for (var i = 0; i < attributes.Length; i++)
        {
            var attribute = attributes[i] = Settled(parts.Attributes[i], rules, parts.Naming);
            keys[i] = attribute.Name;
            var first = attributes[Array.IndexOf(keys, keys[i])];
            if (first != attribute
                || (attribute.HasSettings && (IsUnused(attribute, parts) || NormalizesNoText(attribute))))
            {
                throw Mistake(attribute, first);
            }
        }

        parts = parts with { Attributes = ImmutableArray.Create(attributes), Steps = steps };
        parts = parts.Nested.IsEmpty ? parts : WithNested(parts, rules);
        InputMistakes.Check(parts);
        if (parts.Discriminator is not null || !parts.Cases.IsEmpty)
        {
            CheckCases(draft.Subject, parts);
        }

        return parts.Contexts.IsEmpty ? parts : CheckContexts(draft, parts);
    }

    private static AttributeDescriptor Settled(
        AttributeDescriptor declared, Dictionary<string, List<RuleDescriptor>> rules, JsonNamingPolicy? naming) =>
        declared.With(declared.Settings, NameOf(declared, naming), [.. rules[declared.MemberName]]);

    private static SchemaParts WithNested(SchemaParts parts, Dictionary<string, List<RuleDescriptor>> rules)
    {
        AttributeDescriptor Named(AttributeDescriptor step) => step.With(step.Settings, NameOf(step, parts.Naming), []);

        AttributeDescriptor Finished(AttributeDescriptor nested)
        {
            var settings = nested.Settings;
            var ofInput = settings with { Path = [], Name = null, Label = null, Traits = default, Notes = Notes.None };
            if (ofInput != AttributeSettings.None
                || (settings.Traits & ~(AttributeTraits.Sensitive | AttributeTraits.AllowNull)) != 0)
            {
                throw new SchemaException(
                    $"{TypeNames.Of(nested.Owner, nested.MemberName)} is a nested member, so it takes rules, "
                    + "but no steps for input or output. "
                    + $"Put those in a schema of {TypeNames.Of(nested.Path[^1].Owner)}, and Follow that.");
            }

            var path = ImmutableArray.CreateRange(nested.Path, Named);
            return nested.With(
                settings with { Path = path }, settings.Name ?? path[^1].Name, [.. rules[nested.MemberName]]);
        }

        return parts with { Nested = ImmutableArray.CreateRange(parts.Nested, Finished) };
    }

    private static string NameOf(AttributeDescriptor attribute, JsonNamingPolicy? naming) => attribute.Settings.Name
        ?? (attribute.Member.DeclaringType == attribute.Owner ? null : NameOnOverride(attribute))
        ?? WireNames.Of(attribute.Member, naming);

    /// <summary>A lambda names the first declaration of a virtual property, while the attribute may sit on an override.</summary>
    private static string? NameOnOverride(AttributeDescriptor attribute) => Coercion.Construction.Members.Properties(attribute.Owner)
        .FirstOrDefault(property => property.Name == attribute.MemberName)?.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name;

    private static bool IsUnused(AttributeDescriptor attribute, SchemaParts parts) =>
        attribute is { IsReadOnly: true, IsWriteOnly: true } && !parts.Ignored.Contains(attribute.MemberName);

    private static bool NormalizesNoText(AttributeDescriptor attribute) =>
        !attribute.Settings.Normalizers.IsEmpty && !attribute.InputType.IsAssignableFrom(typeof(string));

    /// <param name="attribute">An attribute that has a mistake.</param>
    /// <param name="first">The first attribute that matches the same input key.</param>
    private static SchemaException Mistake(AttributeDescriptor attribute, AttributeDescriptor first)
    {
        var problem = first != attribute
                ? $"and {TypeNames.Of(attribute.Owner, first.MemberName)} would both match the input key "
                    + $"\"{attribute.Name}\". Rename one with Named(…)."
            : NormalizesNoText(attribute)
                ? $"is read as {TypeNames.Of(attribute.InputType)}, so there is no text to normalize. "
                    + "Remove the normalizer, or add a Writer that takes a string."
            : "is both ReadOnly() and WriteOnly(), so it would be neither read nor written. Remove one.";
        return new($"{TypeNames.Of(attribute.Owner, attribute.MemberName)} {problem}");
    }

    private static void CheckCases(Type subject, SchemaParts parts)
    {
        bool Clashes(AttributeDescriptor own) =>
            parts.Attributes.Any(shared => shared.MemberName != own.MemberName && shared.Keys.Any(own.Keys.Contains));

        var problem = parts.Discriminator is null ? "has a Case but no key to choose it by. Add Discriminator(\"type\")."
            : parts.Cases.All(choice => choice.IsFallback)
                ? "has a Discriminator but nothing to choose from. Add a Case for each subtype."
            : parts.Cases.Count(choice => choice.IsFallback) > 1 ? "has two fallback cases. Keep one FallbackCase."
            : parts.Cases.Any(choice => choice is { IsFallback: true, Schema.Discriminator: not null })
                ? "has a fallback case with a Discriminator of its own. Use a schema of one subtype."
            : parts.Cases.GroupBy(choice => KeyNames.Fold(choice.Tag)).FirstOrDefault(same => same.Count() > 1) is { } twins
                ? $"has two cases that match \"{twins.First().Tag}\". Give each a name of its own."
            : parts.Cases.SelectMany(choice => choice.Schema.Attributes).FirstOrDefault(Clashes) is { } clash
                ? $"and {TypeNames.Of(clash.Owner, clash.MemberName)} both have an attribute for the input key \"{clash.Name}\". "
                    + "Rename one with Named(…)."
            : null;
        if (problem is not null)
        {
            throw new SchemaException($"The schema of {TypeNames.Of(subject)} {problem}");
        }
    }

    private static SchemaParts CheckContexts(Draft draft, SchemaParts parts)
    {
        parts = parts with { Contexts = [.. parts.Contexts.Union(draft.IncludedContexts)] };
        foreach (var rule in parts.Steps)
        {
            if (rule.Only.Concat(rule.Except).Except(parts.Contexts.Add(AttestOptions.DefaultContext)).FirstOrDefault() is { } unknown)
            {
                throw new SchemaException(
                    $"A rule on {TypeNames.Of(draft.Subject, rule.MemberName)} names the context \"{unknown}\", which the schema does not list. "
                    + "Correct it, or add it to Contexts(…).");
            }
        }

        return parts;
    }
}
