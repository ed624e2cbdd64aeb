using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization.Metadata;
using Attestor.Fluent.Building;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Inferring.Annotations;

namespace Attestor.Fluent.Inferring;

/// <summary>Gives a polymorphic type its cases, and sees to it that no rule runs twice on an instance of one.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class Subtypes(Inference inference, Contract contract)
{
    public bool AreIn(SchemaParts parts) => contract.Polymorphism is not null || !parts.Cases.IsEmpty;

    public SchemaParts Complete(SchemaParts parts)
    {
        var (cases, untagged) = Find(parts);
        var schemas = cases.Select(choice => choice.Schema).Concat(untagged).Distinct()
            .OrderBy(schema => Members.Lineage(schema.ValueType).Count())
            .ToList();
        bool IsReplaced(RuleDescriptor step) => schemas.Exists(schema => schema.ValueType == SchemaIn(step)?.ValueType);

        var checks =
            ObjectChecks.In(parts.Steps).AddRange(schemas.SelectMany(schema => ObjectChecks.In(schema.Parts.Steps)));
        var shared = parts with { Steps = parts.Steps.RemoveAll(step => IsReplaced(step) || ObjectChecks.AreIn(step)) };
        parts = shared with
        {
            Steps = shared.Steps.AddRange(
                schemas.Select(schema => StepFor(schema, schemas, shared)).OfType<RuleDescriptor>()),
            Discriminator = parts.Discriminator
                ?? (cases.IsEmpty ? null : contract.Polymorphism?.TypeDiscriminatorPropertyName),
            Cases = [.. cases.Select(choice => choice with { Schema = ForReading(choice.Schema, shared) })],
            Untagged = [.. untagged.Select(schema => ForReading(schema, shared))],
        };
        return ObjectChecks.Add(parts, contract.Type, checks);
    }

    private static SchemaCase CaseOf(JsonDerivedType subtype, SchemaDescriptor schema) =>
        new(Convert.ToString(subtype.TypeDiscriminator, CultureInfo.InvariantCulture)!, schema)
        {
            Number = subtype.TypeDiscriminator as int?,
        };

    /// <summary>The schema that a step applies to a subtype; null for any other step.</summary>
    private static SchemaDescriptor? SchemaIn(RuleDescriptor step) =>
        step is { MemberName: null, IsModified: false, Policy: { Kind: PolicyKind.Subtype } subtype }
            ? subtype.Children[0] as SchemaDescriptor
            : null;

    /// <summary>
    /// The schema without the rules that run already, and without those on the whole that its base runs.
    /// </summary>
    private static SchemaDescriptor Beyond(SchemaDescriptor schema, ImmutableArray<RuleDescriptor> known)
    {
        bool Nests(RuleDescriptor step) => step.Role == RuleRole.Follow && NestedSchema.Is(step.Policy);

        bool IsKnown(RuleDescriptor step) => step.Role != RuleRole.Opening
            && known.Any(
                other => step.Repeats(other) || (Nests(step) && Nests(other) && step.MemberName == other.MemberName));

        var steps = schema.Parts.Steps.RemoveAll(step => IsKnown(step) || ObjectChecks.AreIn(step));
        return Schemas.Build(schema.ValueType, schema.Parts with { Steps = steps });
    }

    /// <summary>
    /// The step that runs what a subtype adds to the rules of the types above it; null for the base itself.
    /// </summary>
    private RuleDescriptor? StepFor(SchemaDescriptor schema, List<SchemaDescriptor> all, SchemaParts shared)
    {
        var type = schema.ValueType;
        var above = all.Where(other => other.ValueType != type && other.ValueType.IsAssignableFrom(type));
        var own = Beyond(schema, [.. shared.Steps, .. above.SelectMany(other => other.Parts.Steps)]);
        if (type == contract.Type && own.Rules.IsEmpty)
        {
            return null;
        }

        var subtype = Reflecting.Call<PolicyDescriptor>(
            typeof(Following), nameof(Following.Subtype), [contract.Type, type], own, "");
        return new(null, subtype, RuleRole.Follow, Modifiers.None);
    }

    /// <summary>The cases of the chain and those that the serializer knows, and the types without a tag.</summary>
    private (ImmutableArray<SchemaCase> Cases, ImmutableArray<SchemaDescriptor> Untagged) Find(SchemaParts parts)
    {
        if (contract.Polymorphism is not { } polymorphism)
        {
            return (parts.Cases, []);
        }

        Dictionary<Type, SchemaDescriptor> known = [];
        SchemaDescriptor SchemaOf(Type type) => known[type] = known.GetValueOrDefault(type)
            ?? parts.Steps.Select(SchemaIn).FirstOrDefault(schema => schema?.ValueType == type)
            ?? inference.CaseOf(type, contract.Type, parts);

        var derived = polymorphism.DerivedTypes
            .Where(subtype => !parts.Cases.Any(choice => choice.Schema.ValueType == subtype.DerivedType))
            .ToLookup(subtype => subtype.TypeDiscriminator is not null);
        var cases =
            parts.Cases.AddRange(derived[true].Select(subtype => CaseOf(subtype, SchemaOf(subtype.DerivedType))));
        var untagged =
            derived[false].Select(subtype => subtype.DerivedType).Where(type => type != contract.Type).ToList();
        if (!cases.IsEmpty && !contract.Type.IsAbstract)
        {
            untagged.Add(contract.Type);
            if (polymorphism.IgnoreUnrecognizedTypeDiscriminators && !cases.Any(choice => choice.IsFallback))
            {
                cases = cases.Add(new(SchemaCase.FallbackTag, SchemaOf(contract.Type)));
            }
        }

        return (cases, [.. untagged.Select(SchemaOf)]);
    }

    /// <summary>
    /// Only a subtype knows how the members of its base are set, so its case says that for those which it does not
    /// declare.
    /// </summary>
    private SchemaDescriptor ForReading(SchemaDescriptor schema, SchemaParts shared)
    {
        var own = Beyond(schema, shared.Steps);
        var inherited = shared.Attributes.RemoveAll(attribute => own.Parts.Find(attribute.MemberName) is not null);
        if (!shared.IsInferred || inherited.IsEmpty)
        {
            return own;
        }

        var parts = inherited.Aggregate(own.Parts, (all, attribute) => all.With(attribute));
        var marked = new Settability(inference.Serializer.ContractOf(own.ValueType)).Mark(parts);
        var attributes = marked.Attributes.Select(attribute => own.Parts.Find(attribute.MemberName) ?? attribute);
        return Schemas.Build(own.ValueType, parts with { Attributes = [.. attributes] });
    }
}
