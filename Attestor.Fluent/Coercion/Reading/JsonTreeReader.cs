using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Output;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>
/// Reads a member that keeps JSON as a tree: a <see cref="JsonElement"/> or a <see cref="JsonNode"/>. In a patch its objects
/// merge.
/// </summary>
internal sealed class JsonTreeReader(Type type) : ValueReader
{
    private static readonly JsonDocumentOptions AnyDepth = new() { MaxDepth = int.MaxValue };

    protected override bool TakesBlank => true;

    public static bool Reads(Type type) => type == typeof(JsonElement) || typeof(JsonNode).IsAssignableFrom(type);

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake)
    {
        var target = current is JsonElement { ValueKind: JsonValueKind.Object } element ? JsonObject.Create(element) : current as JsonObject;
        Failure? failure = null;
        var node = Node(ref json, target?.DeepClone(), intake.Purpose == Purpose.Patch, ref failure, intake);
        return intake.IsStopped ? Outcome.Unknown : failure is not null ? intake.Fail(failure) : Fitted(node!, intake);
    }

    protected override Outcome FromRaw(object raw, object? current, Intake intake)
    {
        var buffer = new ArrayBufferWriter<byte>();
        if (RawJson.Write(buffer, raw, intake) is { } failure)
        {
            return intake.Fail(failure);
        }

        return intake.IsStopped ? Outcome.Unknown : ReadParsed(buffer.WrittenSpan, current, intake);
    }

    /// <summary>Reads within the limits, with the last of repeated keys, and into <paramref name="target"/> if both are objects.</summary>
    private static JsonNode? Node(ref Utf8JsonReader json, JsonNode? target, bool merges, ref Failure? failure, Intake intake)
    {
        if (json.TokenType is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
        {
            failure ??= json.HasLoneSurrogate() ? Unreadable.NotUnicode : null;
            return JsonNode.Parse(ref json);
        }

        if (!intake.Descend())
        {
            return null;
        }

        JsonNode node = json.TokenType == JsonTokenType.StartArray ? new JsonArray() : target as JsonObject ?? [];
        HashSet<string>? removed = null;
        for (var count = 0; !intake.IsStopped && json.Read(); count++)
        {
            if (json.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject || !intake.AdmitsItem(count))
            {
                break;
            }

            if (node is JsonArray items)
            {
                items.Add(Node(ref json, null, merges: false, ref failure, intake));
                continue;
            }

            failure ??= json.HasLoneSurrogate() ? Unreadable.NotUnicode : null;
            var name = json.Text();
            json.Read();
            node[name] = Node(ref json, merges ? node[name] : null, merges, ref failure, intake);
            removed?.Remove(name);
            if (merges && node[name] is null)
            {
                (removed ??= []).Add(name);
            }
        }

        intake.Ascend();
        return removed is null ? node : Without(node.AsObject(), removed);
    }

    /// <summary>Removing keys one by one would take linear time for each.</summary>
    private static JsonObject Without(JsonObject node, HashSet<string> removed)
    {
        var kept = node.Where(member => !removed.Contains(member.Key)).ToList();
        node.Clear();
        return new(kept);
    }

    private Outcome Fitted(JsonNode node, Intake intake) =>
        type == typeof(JsonElement) ? new(JsonElement.Parse(JsonOutput.Write(node), AnyDepth))
        : type.IsInstanceOfType(node) ? new(node)
        : intake.Fail(Unreadable.InvalidFormat);
}
