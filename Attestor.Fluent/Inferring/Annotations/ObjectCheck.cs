using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;

namespace Attestor.Fluent.Inferring.Annotations;

/// <summary>
/// The validation attributes on one type, and then its <see cref="IValidatableObject"/>. Such code is written for
/// objects whose members have passed their own annotations.
/// </summary>
/// <param name="type">The type.</param>
/// <param name="attributes">The attributes on it.</param>
/// <param name="standard">The rules of its members' annotations that run no code of the user's.</param>
/// <param name="all">The rules of all their annotations.</param>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class ObjectCheck(
    Type type, ImmutableArray<ValidationAttribute> attributes, Policy<object> standard, Policy<object> all)
{
    private readonly string name = Words.Of(Scopes.NameOf(type));

    public Type Type => type;

    /// <summary>Null if the type has nothing to check.</summary>
    /// <param name="type">The type.</param>
    /// <param name="attributes">The attributes on it.</param>
    /// <param name="parts">Its schema.</param>
    /// <param name="rules">The rules of each member's annotations.</param>
    public static ObjectCheck? For(
        Type type,
        ImmutableArray<ValidationAttribute> attributes,
        SchemaParts parts,
        Dictionary<string, ImmutableArray<RuleDescriptor>> rules)
    {
        Policy<object> Of(Func<RuleDescriptor, bool> picks)
        {
            var own = parts.Attributes.Where(attribute => rules[attribute.MemberName].Any(picks))
                .Aggregate(SchemaParts.Empty, (some, attribute) => some.With(attribute))
                .Prepend(attribute => rules[attribute.MemberName].Where(picks));
            var schema = Schemas.Build(type, own with { Naming = parts.Naming, Ignored = parts.Ignored });
            return Reflecting.Call<Policy<object>>(typeof(ObjectCheck), nameof(Untyped), [type], schema);
        }

        return attributes.IsEmpty && !typeof(IValidatableObject).IsAssignableFrom(type)
            ? null
            : new(type, attributes, Of(rule => !CalledAttribute.RunsUserCodeIn(rule)), Of(_ => true));
    }

    public Verdict Check(object entity, AttestOptions options)
    {
        if (!standard.IsValid(entity))
        {
            return Verdict.Valid;
        }

        try
        {
            return Run(entity, options);
        }
        catch (Exception error) when (error is not OutOfMemoryException && !all.IsValid(entity, new() { Services = options.Services }))
        {
            // The user's own attributes are only asked again here, and have reported what the code has tripped on.
            return Verdict.Valid;
        }
    }

    private static Policy<object> Untyped<T>(SchemaDescriptor schema) =>
        new(new CastDescriptor<object, T>(schema, isSubtype: true));

    private Verdict Run(object entity, AttestOptions options)
    {
        using var culture = new CultureScope(options.MessageCulture);
        var context = new ValidationContext(entity, name, options.Services, null);
        var verdict = Verdict.All(attributes.Select(
            attribute => Results.OnEntity(Results.KeyOf(attribute), attribute.GetValidationResult(entity, context))));
        if (!verdict.IsValid || entity is not IValidatableObject validatable)
        {
            return verdict;
        }

        var results = validatable.Validate(context) ?? [];
        return Verdict.All(results
            .Where(result => result is not null)
            .Select(result => Results.OnEntity(Predicates.DefaultKey, result))
            .Take(options.MaxViolations == int.MaxValue ? int.MaxValue : options.MaxViolations + 1));
    }
}
