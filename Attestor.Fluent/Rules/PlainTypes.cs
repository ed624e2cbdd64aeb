namespace Attestor.Fluent.Rules;

/// <summary>The framework's single values, whose equality and order are quick and run none of the user's code.</summary>
internal static class PlainTypes
{
    public static bool Include(Type type) => Type.GetTypeCode(type) != TypeCode.Object || IncludeWithoutCode(type);

    private static bool IncludeWithoutCode(Type type) => Nullable.GetUnderlyingType(type) is { } underlying
        ? Include(underlying)
        : type == typeof(Guid) || type == typeof(DateTimeOffset) || type == typeof(DateOnly) || type == typeof(TimeOnly)
            || type == typeof(TimeSpan) || type == typeof(Half) || type == typeof(Int128) || type == typeof(UInt128);
}
