using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>The <c>$defs</c> of an export: one for each entity shape and set of schemas that it must pass.</summary>
/// <param name="context">The context of the export, which names do not mention.</param>
internal sealed class Definitions(ContextSet context)
{
    private readonly List<Definition> known = [];

    public JsonObject Schemas { get; } = [];

    /// <param name="spot">An entity.</param>
    /// <param name="demands">Its schemas and subtypes.</param>
    /// <param name="describe">Writes the definition, if this is the first reference to it.</param>
    public JsonObject Reference(Spot spot, List<Demand> demands, Func<JsonObject> describe)
    {
        HashSet<(PolicyDescriptor, ContextSet)> policies =
            [.. demands.Select(demand => (demand.Policy, demand.Context))];
        var definition = known.Find(other => IsAlike(other.Spot, spot) && other.Policies.SetEquals(policies));
        if (definition is null)
        {
            known.Add(definition = new(spot, policies, FreeName(spot, demands)));

            // The name is taken before the definition is written, which may refer to it or want the same one.
            Schemas[definition.Name] = null;
            Schemas[definition.Name] = describe();
        }

        return new() { ["$ref"] = $"#/$defs/{definition.Name}" };
    }

    private static bool IsAlike(Spot a, Spot b) =>
        a.Direction == b.Direction && a.Mode == b.Mode && a.Reading == b.Reading
        && EntityShape.ByOrigin.Equals(a.Entity, b.Entity)
        && (a.Parent is null || EntityShape.ByOrigin.Equals(a.Parent, b.Parent));

    private string FreeName(Spot spot, List<Demand> demands)
    {
        var type = TypeNames.Of(spot.Entity!.Type).Replace("<", "Of").Replace(">", "").Replace(", ", "And").Replace("[]", "Array");
        var pinned = demands.Select(demand => demand.Context).Distinct().Where(name => name != context).Select(name => $"_{name}");
        var wanted = type + (spot.IsPatch ? "Patch" : "") + (spot.Mode == Mode.Whole ? "" : "Rules") + string.Concat(pinned);

        // These need no escape in a reference, and OpenAPI allows them in the name of a component.
        var stem = string.Concat(wanted.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_'));
        var name = stem;
        for (var number = 2; Schemas.ContainsKey(name); number++)
        {
            name = $"{stem}{number}";
        }

        return name;
    }

    private sealed record Definition(Spot Spot, HashSet<(PolicyDescriptor, ContextSet)> Policies, string Name);
}
