using System.Text.Json;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>
/// Reads a member that keeps JSON as a tree: a <see cref="JsonElement"/>, a <see cref="JsonDocument"/> or a
/// <see cref="JsonNode"/>. In a patch its objects merge.
/// </summary>
internal sealed class JsonTreeReader(Type type) : ValueReader
{
    protected override bool TakesBlank => true;

    public static bool Reads(Type type) =>
        type == typeof(JsonElement) || type == typeof(JsonDocument) || typeof(JsonNode).IsAssignableFrom(type);

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake)
    {
        var start = json;
        var copy = new JsonCopy(intake);
        copy.Check(ref json);
        if (!intake.IsStopped && copy.Failure is { } failure)
        {
            return intake.Fail(failure);
        }

        if (copy.Of(start) is not { } document)
        {
            return Outcome.Unknown;
        }

        if (intake.Purpose == Purpose.Patch && document.RootElement.ValueKind == JsonValueKind.Object)
        {
            using var patch = document;
            document = JsonMerge.Apply(patch.RootElement, current);
        }

        return Fitted(document, (current as JsonNode)?.Options) is { } tree && type.IsInstanceOfType(tree)
            ? new(tree)
            : intake.Fail(Unreadable.InvalidFormat);
    }

    protected override Outcome FromRaw(object raw, object? current, Intake intake) => ReadAsJson(raw, current, intake);

    /// <summary>Nobody else has the document, so an element or a node of it stays valid without a copy.</summary>
    private object? Fitted(JsonDocument document, JsonNodeOptions? options) => document.RootElement switch
    {
        _ when type == typeof(JsonDocument) => document,
        var root when type == typeof(JsonElement) => root,
        { ValueKind: JsonValueKind.Object } root => JsonObject.Create(root, options),
        { ValueKind: JsonValueKind.Array } root => JsonArray.Create(root, options),
        var root => JsonValue.Create(root, options),
    };
}
