using System.Text.Json;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Reads a member that keeps JSON as it came: a <see cref="JsonElement"/> or a <see cref="JsonNode"/>.</summary>
internal sealed class JsonTreeReader(Type type) : ValueReader
{
    protected override bool TakesBlank => true;

    public static bool Reads(Type type) => type == typeof(JsonElement) || typeof(JsonNode).IsAssignableFrom(type);

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake)
    {
        var ahead = json;
        ahead.SkipValue(intake);
        if (intake.IsStopped)
        {
            return Outcome.Unknown;
        }

        return type == typeof(JsonElement) ? new(JsonElement.ParseValue(ref json)) : FromRaw(JsonNode.Parse(ref json)!, null, intake);
    }

    protected override Outcome FromRaw(object raw, object? current, Intake intake) =>
        type.IsInstanceOfType(raw) ? new(raw) : intake.Fail(Unreadable.InvalidFormat, Raw.Shown(raw));
}
