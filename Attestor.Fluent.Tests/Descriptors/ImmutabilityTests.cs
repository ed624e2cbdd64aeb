using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Planning;
using Attestor.Fluent.Validation.Reporting;

namespace Attestor.Fluent.Tests.Descriptors;

public class ImmutabilityTests
{
    private const BindingFlags Own = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    private static readonly Type[] Library = typeof(Policy).Assembly.GetTypes();

    /// <summary>Caches that are derived from the descriptors on first use, and the policy that a lazy rule looks up once.</summary>
    private static readonly string[] SetOnce =
        [typeof(ValidatorSet<>).Name, "Engines", typeof(Lazy<>).Name, typeof(ConditionalWeakTable<,>).Name];

    [TestCase(typeof(PolicyDescriptor))]
    [TestCase(typeof(AttributeDescriptor))]
    [TestCase(typeof(RuleDescriptor))]
    [TestCase(typeof(Rule))]
    [TestCase(typeof(Policy<>))]
    [TestCase(typeof(EntitySchema<>))]
    [TestCase(typeof(SchemaBuilder<>))]
    [TestCase(typeof(Report<>))]
    [TestCase(typeof(ViolationTree))]
    [TestCase(typeof(Verdict))]
    public void Nothing_that_it_holds_can_change(Type root) => Mutable(root, []).ShouldBeEmpty();

    [Test]
    public void The_check_finds_a_field_that_can_change_and_a_mutable_collection() =>
        Mutable(typeof(Scope), []).Intersect(["Scope.Depth", "List`1"]).Count().ShouldBe(2);

    [Test]
    public void The_library_has_no_static_field_that_can_change_but_for_the_pools_of_each_thread() => Library
        .Where(type => type.Namespace?.StartsWith("Attestor", StringComparison.Ordinal) == true && !type.FullName.Contains('<'))
        .SelectMany(type => type.GetFields(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static))
        .Where(field => !field.IsInitOnly && !field.IsLiteral && !field.IsDefined(typeof(ThreadStaticAttribute)))
        .ShouldBeEmpty();

    private static List<string> Mutable(Type type, HashSet<Type> seen)
    {
        if (!seen.Add(type) || type.IsGenericParameter || type.IsEnum || typeof(Delegate).IsAssignableFrom(type) || SetOnce.Contains(type.Name))
        {
            return [];
        }

        if (type.IsArray || type.Assembly != typeof(Policy).Assembly)
        {
            var isCollection = typeof(System.Collections.IEnumerable).IsAssignableFrom(type) && type != typeof(string);
            return isCollection && (type.IsArray || type.Namespace is not ("System.Collections.Immutable" or "System.Collections.Frozen"))
                ? [type.Name]
                : [.. type.GenericTypeArguments.SelectMany(argument => Mutable(argument, seen))];
        }

        static Type Open(Type closed) => closed is { IsGenericType: true } ? closed.GetGenericTypeDefinition() : closed;
        var fields = Open(type).GetFields(Own);
        var related = Library.Where(other => Open(other.BaseType) == Open(type)).Append(Open(type.BaseType ?? typeof(object)));
        return
        [
            .. fields.Where(field => !field.IsInitOnly && !IsNeverWritten(field)).Select(field => $"{type.Name}.{field.Name}"),
            .. fields.Select(field => field.FieldType).Concat(related).SelectMany(next => Mutable(next, seen)),
        ];
    }

    /// <summary>
    /// The compiler does not mark a captured constructor parameter as read-only. The fields of a site are as
    /// read-only as the field that holds that struct. Those of the options are set by init accessors alone.
    /// </summary>
    private static bool IsNeverWritten(FieldInfo field) =>
        field.Name.EndsWith(">P", StringComparison.Ordinal) || field.DeclaringType == typeof(Site)
        || (field.DeclaringType == typeof(AttestOptions) && typeof(AttestOptions).GetProperties().All(Members.IsInitOnly));
}
