using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Attestor.Fluent.Descriptors;

/// <summary>Names the members that no chain has named.</summary>
internal static class WireNames
{
    private static readonly ConditionalWeakTable<MemberInfo, object[]> JsonNames = [];

    /// <summary>Its <c>[JsonPropertyName]</c>, or else its name by the policy, which defaults to camel case.</summary>
    public static string Of(MemberInfo member, JsonNamingPolicy? naming)
    {
        if (!JsonNames.TryGetValue(member, out var found))
        {
            found = member.GetCustomAttributes(typeof(JsonPropertyNameAttribute), inherit: false);
            JsonNames.AddOrUpdate(member, found);
        }

        return found is [JsonPropertyNameAttribute given]
            ? given.Name
            : (naming ?? JsonNamingPolicy.CamelCase).ConvertName(member.Name);
    }
}
