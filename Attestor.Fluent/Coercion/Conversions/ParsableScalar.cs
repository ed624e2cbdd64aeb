using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>A type that reads itself through <see cref="IParsable{TSelf}"/>.</summary>
internal sealed class ParsableScalar(Type type, MethodInvoker tryParse)
    : SpelledScalar<object>(Failures.Invalid("invalid_format.type", ("type", type.Name)))
{
    private const string TryParse = nameof(IParsable<>.TryParse);
    private const string KeptByDependency =
        "The dependency keeps the interface visible, so a TryParse that was trimmed away is a SchemaException with a remedy.";

    /// <summary>The scalar of a type that is parsable into itself; null for any other.</summary>
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicMethods, typeof(IParsable<>))]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = KeptByDependency)]
    public static ParsableScalar? For(Type type)
    {
        var contract = Array.Find(
            type.GetInterfaces(), face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IParsable<>)
                && face.GenericTypeArguments[0] == type);
        if (contract is null)
        {
            return null;
        }

        Type[] signature = [typeof(string), typeof(IFormatProvider), type.MakeByRefType()];
        var method = Candidates(type, contract).FirstOrDefault(
            method => method?.Name.EndsWith(TryParse, StringComparison.Ordinal) == true
                && method.GetParameters().Select(p => p.ParameterType).SequenceEqual(signature));
        return new(type, MethodInvoker.Create(method ?? throw new SchemaException(
            $"{type.Name} is parsable, but its TryParse cannot be found, as happens after trimming. "
            + $"Put [DynamicDependency(DynamicallyAccessedMemberTypes.All, typeof({type.Name}))] on the method that builds the schema.")));
    }

    public override Failure? FromText(string text, AttestOptions options, out object value) =>
        Read(options.Exact ? text : text.Trim(), options, out value);

    public override string ToText(object value) =>
        InvariantText.WellFormed((value is IFormattable formattable ? formattable.ToString(null, CultureInfo.InvariantCulture) : value.ToString()) ?? "");

    public override JsonObject ToJsonSchema() => new() { ["type"] = "string" };

    protected override bool IsExact(string text) => true;

    protected override Failure? Read(string text, AttestOptions options, out object value) =>
        Parse(text, options.Exact ? null : options.InputCulture, out value);

    protected override Failure? FromBareToken(ref Utf8JsonReader json, AttestOptions options, out object value) =>
        options.Exact ? Refuse(out value) : Parse(InvariantText.OfToken(ref json), null, out value);

    protected override Failure? FromTyped(object raw, AttestOptions options, out object value) =>
        type.IsInstanceOfType(raw) ? Accept(raw, out value)
        : !options.Exact && InvariantText.Of(raw) is { } text ? Parse(text, null, out value)
        : Refuse(out value);

    // The map finds inherited and default implementations too, but Native AOT does not always have one.
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = KeptByDependency)]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = KeptByDependency)]
    private static IEnumerable<MethodInfo?> Candidates(Type type, Type contract)
    {
        var declared = type.GetMethods(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static).Where(method => !method.IsAbstract);
        try
        {
            return type.IsInterface ? declared : type.GetInterfaceMap(contract).TargetMethods.Concat(declared);
        }
        catch (NotSupportedException)
        {
            return declared;
        }
    }

    private Failure? Parse(string text, CultureInfo? culture, out object value)
    {
        Span<object?> arguments = [text, culture ?? CultureInfo.InvariantCulture, null];
        try
        {
            return tryParse.Invoke(null, arguments) is true && arguments[2] is { } parsed ? Accept(parsed, out value) : Refuse(out value);
        }
        catch (Exception exception) when (Unreadable.IsRefusal(exception))
        {
            // Many a TryParse calls a constructor that has guards.
            return Refuse(out value);
        }
    }
}
