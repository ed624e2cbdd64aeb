using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.AspNetCore.Binding;

namespace Attestor.Fluent.AspNetCore.Arguments;

/// <summary>
/// Validates one argument that the framework has bound: an entity, a collection of them, or a member of an <c>[AsParameters]</c> object.
/// </summary>
/// <param name="Position">The parameter's place in the method.</param>
/// <param name="Member">The property of the argument that holds the value; null if the argument is the value.</param>
/// <param name="ValueType">The declared type of the value.</param>
/// <param name="EntityType">The type whose schema applies.</param>
/// <param name="Policy">The check of the whole value. Options are passed with each call, as they belong to the request.</param>
internal sealed record ArgumentCheck(int Position, PropertyInfo? Member, Type ValueType, Type EntityType, Policy<object> Policy)
{
    public static ImmutableArray<ArgumentCheck> Of(MethodInfo method, IServiceProvider services)
    {
        using var scope = services.CreateScope();
        var registry = scope.ServiceProvider.GetRequiredService<SchemaRegistry>();
        var container = services.GetService<IServiceProviderIsService>();
        return
        [
            .. from parameter in method.GetParameters()
               from member in MembersOf(parameter).Prepend(null)
               let type = member?.PropertyType ?? parameter.ParameterType
               let entity = EntityIn(type, registry)
               where entity is not null && !IsService(member ?? (ICustomAttributeProvider)parameter, type, container)
               select new ArgumentCheck(parameter.Position, member, type, entity, PolicyFor(type, entity, registry)),
        ];
    }

    /// <summary>The reply to the arguments; null if they are valid.</summary>
    public static async ValueTask<AttestProblem?> RunAsync(ImmutableArray<ArgumentCheck> checks, HttpContext http, Func<int, object?> argumentAt)
    {
        var registry = http.RequestServices.GetRequiredService<SchemaRegistry>();
        ImmutableArray<Violation> violations = [];
        foreach (var check in checks)
        {
            if (argumentAt(check.Position) is { } argument && (check.Member is null ? argument : check.Member.GetValue(argument)) is { } value)
            {
                var report = await check.Policy.ValidateAsync(value, check.OptionsAt(http.GetEndpoint(), registry), http.RequestAborted);
                violations = violations.AddRange(report.Violations);
            }
        }

        return violations.IsEmpty ? null : new(violations);
    }

    /// <summary>
    /// The type of the items, for an array or a generic collection of one type argument; otherwise the type itself, without its <c>?</c>.
    /// </summary>
    public static Type ItemOrSelf(Type type) => type.IsSZArray ? type.GetElementType()!
        : type.GenericTypeArguments is [var item] && typeof(IEnumerable).IsAssignableFrom(type) ? item
        : Nullable.GetUnderlyingType(type) ?? type;

    public AttestOptions OptionsAt(Endpoint? endpoint, SchemaRegistry registry) =>
        (AttestContextAttribute.OptionsOf(endpoint) ?? new()).Over(registry.OptionsFor(EntityType));

    private static Type? EntityIn(Type type, SchemaRegistry registry) => new[] { type, ItemOrSelf(type) }.FirstOrDefault(registry.Types.Contains);

    private static Policy<object> PolicyFor(Type type, Type entity, SchemaRegistry registry)
    {
        // Following the schema leaves the options of the start-up scope behind.
        var one = Fluent.Policy.For<object>().Follow(registry.Find(entity)!);
        return (Nullable.GetUnderlyingType(type) ?? type) == entity
            ? one
            : Fluent.Policy.For<object[]>().Each(Fluent.Policy.For<object>().Required().Follow(one))
                .For<object>(items => [.. ((IEnumerable)items).Cast<object>()]);
    }

    // A container claims every IEnumerable<T>, so only the type of the items says whether it holds services.
    private static bool IsService(ICustomAttributeProvider target, Type type, IServiceProviderIsService? container) =>
        container?.IsService(ItemOrSelf(type)) == true && !target.GetCustomAttributes(inherit: true).Any(Input.NamesSource);

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The framework binds these properties, and keeps them for that.")]
    private static PropertyInfo?[] MembersOf(ParameterInfo parameter) =>
        parameter.IsDefined(typeof(AsParametersAttribute)) ? parameter.ParameterType.GetProperties(BindingFlags.Public | BindingFlags.Instance) : [];
}
