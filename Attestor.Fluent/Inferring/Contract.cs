using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring;

/// <summary>How the serializer reads and writes one type.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class Contract
{
    private readonly JsonTypeInfo info;
    private readonly Serializer serializer;

    public Contract(JsonTypeInfo info, Serializer serializer)
    {
        this.info = info;
        this.serializer = serializer;

        // A member that hides another comes first.
        Members =
        [
            .. info.Properties
                .Where(property => property.AttributeProvider is PropertyInfo or FieldInfo)
                .Select(property => new ContractMember(property, serializer, this))
                .DistinctBy(member => member.Info.Name),
        ];
    }

    public Type Type => info.Type;

    /// <summary>Whether it is written as an object with members, and not as a collection or by a converter.</summary>
    public bool IsObject => info.Kind == JsonTypeInfoKind.Object;

    public bool IsList => info.Kind == JsonTypeInfoKind.Enumerable;

    public bool IsDictionary => info.Kind == JsonTypeInfoKind.Dictionary;

    /// <summary>How the numbers of its members are handled, unless one says otherwise.</summary>
    public JsonNumberHandling NumberHandling => info.NumberHandling ?? serializer.Options.NumberHandling;

    /// <summary>Whether the serializer reads into the objects that its members hold, where it can.</summary>
    public bool PrefersPopulating =>
        (info.PreferredPropertyObjectCreationHandling ?? serializer.Options.PreferredObjectCreationHandling)
        == JsonObjectCreationHandling.Populate
        && Constructor?.GetParameters() is [];

    public ImmutableArray<ContractMember> Members { get; }

    /// <summary>Null if the serializer knows of none.</summary>
    public ConstructorInfo? Constructor => info.ConstructorAttributeProvider as ConstructorInfo;

    /// <summary>Null if it has no subtypes.</summary>
    public JsonPolymorphismOptions? Polymorphism =>
        info.PolymorphismOptions is { DerivedTypes.Count: > 0 } options ? options : null;

    private bool RejectsUnknownKeys =>
        (info.UnmappedMemberHandling ?? serializer.Options.UnmappedMemberHandling)
        == JsonUnmappedMemberHandling.Disallow;

    public ContractMember? Find(string memberName) => Members.FirstOrDefault(member => member.Info.Name == memberName);

    /// <summary>
    /// Adds an attribute for each member that is read or written, unless the chain has dealt with it.
    /// </summary>
    public SchemaParts DeclareMembers(SchemaParts parts)
    {
        if (!IsObject)
        {
            throw new SchemaException(
                $"{TypeNames.Of(Type)} is a collection or a single value, or has a converter, so it has no members to "
                + "infer. Infer a type that holds it, or declare its attributes.");
        }

        foreach (var member in Members.Where(member => !member.IsIgnored).OrderBy(member => member.Order))
        {
            if (parts.Find(member.Info.Name) is null && !parts.Ignored.Contains(member.Info.Name))
            {
                parts = parts.With(Reflecting.AttributeOf(Type, member.Info));
            }
        }

        return parts;
    }

    /// <summary>Gives the attributes what the serializer knows about their members.</summary>
    public SchemaParts Obey(SchemaParts parts)
    {
        var byChain = parts.Ignored.RemoveAll(name => parts.Find(name) is not null);
        var ignored = Members.Where(member => member.IsIgnored || byChain.Contains(member.Info.Name)).ToList();
        var obeying = parts.Set(attribute => Find(attribute.MemberName)?.Obey(attribute) ?? attribute.Settings);
        return obeying with
        {
            Ignored = [.. byChain.Union(ignored.Select(member => member.Info.Name))],
            IgnoredKeys = [.. ignored.Select(member => member.Name)],
            Reading = RejectsUnknownKeys ? new() { RejectUnknownKeys = true } : parts.Reading,
        };
    }
}
