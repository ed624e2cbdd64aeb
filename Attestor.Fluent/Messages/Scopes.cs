using System.Text.Json;

namespace Attestor.Fluent.Messages;

/// <summary>How types, policies and members are spelt in the keys of a localizer.</summary>
internal static class Scopes
{
    /// <summary>The type's name in snake case, without generic arguments.</summary>
    public static string Of(Type type) => Of(NameOf(type));

    public static string Of(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    /// <summary>The type's name as its source spells it, without generic arguments.</summary>
    public static string NameOf(Type type)
    {
        var name = (Nullable.GetUnderlyingType(type) ?? type).Name;

        // The compiler prefixes the name of a file-local type with "<File>Hash__".
        if (name.StartsWith('<') && name.IndexOf("__", name.IndexOf('>') + 1, StringComparison.Ordinal) is >= 0 and var prefix)
        {
            name = name[(prefix + 2)..];
        }

        return name.IndexOf('`') is >= 0 and var arity ? name[..arity] : name;
    }
}
