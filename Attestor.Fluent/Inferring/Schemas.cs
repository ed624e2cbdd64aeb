using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Building;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring;

/// <summary>Edits and builds the parts of a schema whose type is known only at run time.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal static class Schemas
{
    public static SchemaDescriptor Build(Type type, SchemaParts parts) =>
        Reflecting.Call<SchemaDescriptor>(
            typeof(Schemas), nameof(Describe), [type], Finishing.Finish(new(type, parts)));

    /// <summary>The parts, with the settings that a function gives each attribute.</summary>
    public static SchemaParts Set(this SchemaParts parts, Func<AttributeDescriptor, AttributeSettings> settings) =>
        parts with { Attributes = [.. parts.Attributes.Select(attribute => attribute.With(settings(attribute)))] };

    public static AttributeSettings With(this AttributeSettings settings, AttributeTraits traits) =>
        settings with { Traits = settings.Traits | traits };

    /// <summary>The parts, with rules before those that each attribute has.</summary>
    public static SchemaParts Prepend(
        this SchemaParts parts, Func<AttributeDescriptor, IEnumerable<RuleDescriptor>> rules)
    {
        IEnumerable<RuleDescriptor> After(RuleDescriptor step) =>
            step.Role == RuleRole.Opening && parts.Find(step.MemberName!) is { IsNested: false } own ? rules(own) : [];

        return parts with { Steps = [.. parts.Steps.SelectMany(step => After(step).Prepend(step))] };
    }

    private static SchemaDescriptor<T> Describe<T>(SchemaParts parts) => new(parts);
}
