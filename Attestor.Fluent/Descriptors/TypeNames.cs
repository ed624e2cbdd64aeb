namespace Attestor.Fluent.Descriptors;

/// <summary>Names types as C# writes them, for the texts of exceptions and violations.</summary>
internal static class TypeNames
{
    public static string Of(Type type) => type.IsGenericType || type.IsArray ? OfConstructed(type) : type.Name;

    public static string Of(Type owner, string? memberName) => memberName is null ? Of(owner) : $"{Of(owner)}.{memberName}";

    private static string OfConstructed(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return $"{Of(underlying)}?";
        }

        var tick = type.Name.IndexOf('`', StringComparison.Ordinal);
        return type.IsSZArray ? $"{Of(type.GetElementType()!)}[]"
            : tick < 0 ? type.Name
            : $"{type.Name[..tick]}<{string.Join(", ", type.GenericTypeArguments.Select(Of))}>";
    }
}
