using System.Collections.Concurrent;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;

namespace Attestor.Fluent.Inferring.Annotations;

/// <summary>Finds the DataAnnotations of one type and its members, and puts them into its schema.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class TypeAnnotations
{
    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, TypeAnnotations> Known = [];

    // An annotation gives every schema the same rules, so that one which includes or extends another sees the repeat.
    private readonly ConcurrentDictionary<Origin, ImmutableArray<RuleDescriptor>> rules = [];
    private readonly Type type;

    private TypeAnnotations(Type type) => this.type = type;

    /// <summary>Whether the type has a validation attribute, or validates itself.</summary>
    public bool JudgesWhole => typeof(IValidatableObject).IsAssignableFrom(type)
        || OnType.Exists(found => found.Attribute is ValidationAttribute);

    private List<Annotation> OnType => Find(level => level.IsInterface && level != type ? [] : Holders(level));

    private IEnumerable<Type> Levels => type.IsInterface ? type.GetInterfaces().Prepend(type) : Members.Lineage(type);

    public static TypeAnnotations Of(Type type) => Known.GetValue(type, static key => new(key));

    /// <summary>Whether a member has a validation attribute that can fail.</summary>
    public bool Judges(MemberInfo member) => Find(level => PlacesOf(member, level)).Exists(
        found => found.Attribute is ValidationAttribute && found.Attribute.GetType() != typeof(DataTypeAttribute));

    public SchemaParts Obey(SchemaParts parts)
    {
        var onType = OnType;
        var onMembers = parts.Attributes.ToDictionary(
            attribute => attribute.MemberName, attribute => Find(level => PlacesOf(attribute.Member, level)));
        parts = parts.Set(attribute => attribute.Settings.After(SettingsOf(onMembers[attribute.MemberName])));

        var added = parts.Attributes.ToDictionary(
            attribute => attribute.MemberName, attribute => RulesOf(attribute, onMembers[attribute.MemberName]));
        var notes = parts.Notes.After(SettingsOf(onType).Notes);
        ImmutableArray<ValidationAttribute> onWhole =
            [.. onType.Select(found => found.Attribute).OfType<ValidationAttribute>()];
        var obeying = parts.Prepend(attribute => added[attribute.MemberName]) with { Notes = notes };
        if (!JudgesWhole)
        {
            return obeying;
        }

        var annotated = parts.Attributes
            .Where(attribute => !added[attribute.MemberName].IsEmpty)
            .Aggregate(SchemaParts.Empty, (some, attribute) => some.With(attribute))
            .Prepend(attribute => added[attribute.MemberName]);
        var check = new ObjectCheck(type, onWhole, annotated with { Naming = parts.Naming, Ignored = parts.Ignored });
        return ObjectChecks.Add(obeying, type, [check]);
    }

    /// <summary>The declaration of a member in the type itself or in a base.</summary>
    public MemberInfo? Member(string name) => Levels
        .SelectMany(level => level.GetMember(name, MemberTypes.Property | MemberTypes.Field, Declared))
        .FirstOrDefault();

    /// <summary>What annotations say, apart from their rules.</summary>
    private static AttributeSettings SettingsOf(List<Annotation> annotations)
    {
        TAttribute? First<TAttribute>() =>
            annotations.Select(found => found.Attribute).OfType<TAttribute>().FirstOrDefault();

        var display = First<DisplayAttribute>();
        var displayName = First<DisplayNameAttribute>();
        string? Label() => display?.GetName() ?? displayName?.DisplayName;

        // An application derives from DisplayNameAttribute to translate it.
        var isTranslated = display?.ResourceType is not null
            || displayName?.GetType().IsSubclassOf(typeof(DisplayNameAttribute)) == true;
        using var neutral = new CultureScope(CultureInfo.InvariantCulture);
        try
        {
            var label = Label();
            return new()
            {
                Label = string.IsNullOrWhiteSpace(label) ? null : label,
                LabelResource = isTranslated ? Label : null,
                Notes = new() { Description = First<DescriptionAttribute>()?.Description ?? display?.GetDescription() },
            };
        }
        catch (InvalidOperationException error) when (display is not null)
        {
            var owner = annotations.First(found => ReferenceEquals(found.Attribute, display)).Owner;
            throw new SchemaException(
                $"{TypeNames.Of(owner)} has a DisplayAttribute that cannot work. Correct it: {error.Message}", error);
        }
    }

    /// <summary>A type, and the one that holds annotations on its behalf.</summary>
    private static Type[] Holders(Type level) =>
        level.GetCustomAttribute<MetadataTypeAttribute>(inherit: false) is { } buddy
            ? [level, buddy.MetadataClassType]
            : [level];

    private static IEnumerable<ICustomAttributeProvider> PlacesOf(MemberInfo member, Type level)
    {
        if (Of(level).Member(member.Name) is not { } own || Accessors.TypeOf(own) != Accessors.TypeOf(member))
        {
            return [];
        }

        var members = Holders(level)
            .SelectMany(holder => holder.GetMember(member.Name, MemberTypes.Property | MemberTypes.Field, Declared));
        var parameters = level.GetConstructors(Declared)
            .SelectMany(constructor => constructor.GetParameters())
            .Where(parameter => Members.IsFor(parameter, member));
        return [.. members, .. parameters];
    }

    /// <summary>The nearest come first, and replace those of their kind further up.</summary>
    private List<Annotation> Find(Func<Type, IEnumerable<ICustomAttributeProvider>> placesIn)
    {
        List<Annotation> found = [];
        foreach (var level in Levels)
        {
            foreach (var place in placesIn(level))
            {
                var nearer = found.ConvertAll(annotation => annotation.Attribute.TypeId);
                found.AddRange(place.GetCustomAttributes(inherit: false)
                    .Select((attribute, index) => new Annotation(level, place, index, (Attribute)attribute))
                    .Where(annotation => !nearer.Contains(annotation.Attribute.TypeId)));
            }
        }

        return found;
    }

    private static ImmutableArray<RuleDescriptor> RulesOf(
        AttributeDescriptor attribute, List<Annotation> annotations) =>
    [
        .. annotations
            .Where(annotation => annotation.Attribute is ValidationAttribute)
            .Where(_ => attribute.Member is not PropertyInfo { CanRead: false })
            .OrderBy(annotation => annotation.Attribute is not RequiredAttribute)
            .SelectMany(annotation => Of(annotation.Owner).RulesOf(annotation, attribute)),
    ];

    private ImmutableArray<RuleDescriptor> RulesOf(Annotation annotation, AttributeDescriptor attribute) =>
        rules.GetOrAdd(new(annotation.Place, annotation.Index, attribute.Label), _ =>
        {
            var own = Reflecting.AttributeOf(type, Member(attribute.MemberName)!);
            var settings =
                new AttributeSettings { Label = attribute.Label, LabelResource = attribute.Settings.LabelResource };
            return own.With(settings).Accept(new Translation(annotation));
        });

    /// <summary>An annotation, and the label that an attribute of the user's is called with.</summary>
    private readonly record struct Origin(ICustomAttributeProvider Place, int Index, string? Label);
}
