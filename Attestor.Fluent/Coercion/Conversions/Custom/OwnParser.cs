using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using Attestor.Fluent.Coercion.Reading;

namespace Attestor.Fluent.Coercion.Conversions.Custom;

/// <summary>The <c>TryParse</c> of a type that implements <see cref="IParsable{TSelf}"/>.</summary>
internal sealed class OwnParser(MethodInvoker tryParse)
{
    public const string KeptByDependency =
        "The dependency keeps the interface visible, so a TryParse that was trimmed away is a SchemaException, "
        + "whose remedy keeps all members of the type.";

    private const string TryParse = nameof(IParsable<>.TryParse);

    /// <summary>The parser of a type that is parsable into itself; null for any other.</summary>
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicMethods, typeof(IParsable<>))]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = KeptByDependency)]
    public static OwnParser? Of(Type type)
    {
        var contract = Array.Find(type.GetInterfaces(), face =>
            face.IsGenericType
            && face.GetGenericTypeDefinition() == typeof(IParsable<>)
            && face.GenericTypeArguments[0] == type);
        if (contract is null)
        {
            return null;
        }

        Type[] signature = [typeof(string), typeof(IFormatProvider), type.MakeByRefType()];
        var method = Candidates(type, contract).FirstOrDefault(
            method => method?.Name.EndsWith(TryParse, StringComparison.Ordinal) == true
                && method.GetParameters().Select(p => p.ParameterType).SequenceEqual(signature));
        return new(MethodInvoker.Create(method ?? throw new SchemaException(
            $"{type.Name} is parsable, but its TryParse cannot be found, as happens after trimming. "
            + $"Put [DynamicDependency(DynamicallyAccessedMemberTypes.All, typeof({type.Name}))] "
            + "on the method that builds the schema.")));
    }

    /// <summary>Many a <c>TryParse</c> calls a constructor that has guards.</summary>
    public static bool IsRefusal(Exception error) => Unreadable.IsRefusal(error) || error is InvalidException;

    /// <summary>The value; null if the type refuses the text.</summary>
    public object? Parse(string text, CultureInfo culture)
    {
        Span<object?> arguments = [text, culture, null];
        try
        {
            return tryParse.Invoke(null, arguments) is true ? arguments[2] : null;
        }
        catch (Exception error) when (IsRefusal(error))
        {
            return null;
        }
    }

    // The map finds inherited and default implementations too, but Native AOT does not always have one.
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = KeptByDependency)]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = KeptByDependency)]
    private static IEnumerable<MethodInfo?> Candidates(Type type, Type contract)
    {
        var declared = type.GetMethods(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static)
            .Where(method => !method.IsAbstract);
        try
        {
            return type.IsInterface ? declared : type.GetInterfaceMap(contract).TargetMethods.Concat(declared);
        }
        catch (NotSupportedException)
        {
            return declared;
        }
    }
}
