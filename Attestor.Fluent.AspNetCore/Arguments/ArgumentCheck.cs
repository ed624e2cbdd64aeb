using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.AspNetCore.Binding;
using Microsoft.AspNetCore.Http.Metadata;

namespace Attestor.Fluent.AspNetCore.Arguments;

/// <summary>
/// Validates one argument that the framework has bound: an entity, a collection of them, or a member of an
/// <c>[AsParameters]</c> object.
/// </summary>
/// <param name="Position">The parameter's place in the method.</param>
/// <param name="Member">The property of the argument that holds the value; null if the argument is the value.</param>
/// <param name="ValueType">The declared type of the value.</param>
/// <param name="Schemas">The schemas that apply.</param>
/// <param name="Names">What the client calls their attributes.</param>
internal sealed record ArgumentCheck(
    int Position, PropertyInfo? Member, Type ValueType, ArgumentSchemas Schemas, ArgumentNames Names)
{
    public static ImmutableArray<ArgumentCheck> Of(
        MethodInfo method, IEnumerable<object> metadata, IServiceProvider services) =>
        services.InScope(scope => method.GetParameters()
            .SelectMany(parameter => MembersOf(parameter).Prepend(null), (parameter, member) => (parameter, member))
            .Select(place => Of(place.parameter, place.member, metadata, scope))
            .OfType<ArgumentCheck>()
            .ToImmutableArray());

    /// <summary>The reply to the arguments; null if they are valid.</summary>
    public static async ValueTask<AttestProblem?> RunAsync(
        ImmutableArray<ArgumentCheck> checks, HttpContext http, Func<int, object?> argumentAt)
    {
        AttestProblem? problem = null;
        foreach (var check in checks)
        {
            if (await check.RunAsync(http, argumentAt(check.Position)) is { } own)
            {
                problem = problem?.And(own) ?? own;
            }
        }

        return problem;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The framework binds, and so keeps, them.")]
    public static PropertyInfo[] MembersOf(ParameterInfo parameter) =>
        parameter.IsDefined(typeof(AsParametersAttribute))
            ? parameter.ParameterType.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            : [];

    public AttestOptions OptionsAt(Endpoint? endpoint, SchemaRegistry registry) =>
        (AttestContextAttribute.OptionsOf(endpoint) ?? new()).Over(registry.OptionsFor(Schemas.All[0].ValueType));

    private static ArgumentCheck? Of(
        ParameterInfo parameter, PropertyInfo? member, IEnumerable<object> metadata, IServiceProvider services)
    {
        var type = member?.PropertyType ?? parameter.ParameterType;
        var schemas = ArgumentSchemas.For(type, services.GetRequiredService<SchemaRegistry>());
        if (schemas is null || IsService(AttributesOf(parameter, member), type, services))
        {
            return null;
        }

        var json = GuardedEndpoint.BodyType(metadata) == type && !AttributesOf(parameter, member).Any(IsForm)
            ? GuardedEndpoint.JsonOptions(metadata, services)
            : null;
        return new(parameter.Position, member, type, schemas, new(schemas.All, json));

        static bool IsForm(Attribute attribute) => attribute is IFromFormMetadata;
    }

    /// <summary>The member of a record has its attributes on the constructor's parameter.</summary>
    private static IEnumerable<Attribute> AttributesOf(ParameterInfo parameter, PropertyInfo? member) =>
        member is null ? parameter.GetCustomAttributes() : ArgumentNames.AttributesOf(member);

    private static bool IsService(IEnumerable<Attribute> attributes, Type type, IServiceProvider services)
    {
        if (attributes.Any(attribute => attribute is FromKeyedServicesAttribute or IFromServiceMetadata))
        {
            return true;
        }

        // A container claims every IEnumerable<T>, so only the type of the items says whether it holds services.
        return services.GetService<IServiceProviderIsService>()?.IsService(type.ItemOrSelf()) == true
            && !attributes.Any(Input.NamesSource);
    }

    private async ValueTask<AttestProblem?> RunAsync(HttpContext http, object? argument)
    {
        if (argument is null || (Member is null ? argument : Member.GetValue(argument)) is not { } value)
        {
            return null;
        }

        var options = OptionsAt(http.GetEndpoint(), http.RequestServices.GetRequiredService<SchemaRegistry>());
        var violations = await Schemas.ValidateAsync(value, Names.AsLabelsIn(options), http.RequestAborted);
        return violations.IsEmpty ? null : new(violations, Names.PlaceOf);
    }
}
