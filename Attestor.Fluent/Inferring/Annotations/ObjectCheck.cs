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
/// <param name="members">A schema with the rules of its members' annotations, and no others.</param>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class ObjectCheck(Type type, ImmutableArray<ValidationAttribute> attributes, SchemaParts members)
{
    private readonly string name = Words.Of(Scopes.NameOf(type));
    private readonly Policy<object> all = PolicyOf(type, members);
    private readonly Policy<object> standard =
        PolicyOf(type, members with { Steps = members.Steps.RemoveAll(CalledAttribute.RunsUserCodeIn) });

    public Type Type => type;

    /// <summary>The same check, which does not wait for a member that is no longer judged.</summary>
    public ObjectCheck Without(string memberName) => new(type, attributes, members.Without(memberName));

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
        catch (Exception error) when (error is not OutOfMemoryException && !PassesAll(entity, options))
        {
            // The user's own attributes are only asked again here, and have reported what the code has tripped on.
            return Verdict.Valid;
        }
    }

    private static Policy<object> PolicyOf(Type type, SchemaParts parts) =>
        Reflecting.Call<Policy<object>>(typeof(ObjectCheck), nameof(Untyped), [type], Schemas.Build(type, parts));

    private static Policy<object> Untyped<T>(SchemaDescriptor schema) =>
        new(new CastDescriptor<object, T>(schema, isSubtype: true));

    private bool PassesAll(object entity, AttestOptions options) =>
        all.IsValid(entity, new() { Services = options.Services });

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
