using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Custom;

/// <summary>Finds the conversions of a type that brings its own.</summary>
internal static class CustomScalars
{
    /// <summary>A new scalar for the type; null if it is not single-valued.</summary>
    public static Scalar? For(Type type)
    {
        if (type == typeof(Version))
        {
            return new TextualScalar(type, (text, _) => ParseVersion(text));
        }

        // By name, so that other types do not load the networking assembly.
        if (type.Namespace == "System.Net" && NetworkAddresses.For(type) is { } address)
        {
            return address;
        }

        if (OwnParser.Of(type) is not { } parser)
        {
            // A collection and a type with a schema of its own have their form, whatever other libraries make of them.
            var hasForm = typeof(IEnumerable).IsAssignableFrom(type) || typeof(IDescribed).IsAssignableFrom(type);
            return !hasForm && ConverterOf(type) is { } only ? ByConverter(type, only, parsed: null) : null;
        }

        Scalar<object> parsed = Wrapping.Of(type, parser) is { } wrapping
            ? new WrapperScalar(type, parser, wrapping)
            : new TextualScalar(type, parser.Parse);
        return ConverterOf(type) is { } converter && LacksText(type)
            ? ByConverter(type, converter, parsed)
            : parsed;
    }

    private static ConverterScalar ByConverter(Type type, JsonConverterAttribute attribute, Scalar<object>? parsed) =>
        new(type, () => ConverterHost.For(type, attribute), parsed);

    // TryParse alone also takes signs and spaces.
    private static Version? ParseVersion(string text) =>
        text.AsSpan().Trim("0123456789.").IsEmpty && Version.TryParse(text, out var version) ? version : null;

    private static JsonConverterAttribute? ConverterOf(Type type) =>
        type.GetCustomAttributes<JsonConverterAttribute>(inherit: false).FirstOrDefault();

    /// <summary>Whether the type prints only its name, or the members of a record.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = OwnParser.KeptByDependency)]
    private static bool LacksText(Type type) =>
        !type.IsAbstract
        && !typeof(IFormattable).IsAssignableFrom(type)
        && type.GetMethod(nameof(ToString), Type.EmptyTypes) is { } method
        && (method.DeclaringType == typeof(object)
            || method.DeclaringType == typeof(ValueType)
            || method.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false));
}
