using System.Buffers;
using System.Text.Json;
using Attestor.Fluent.Coercion.Output;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>
/// Copies one JSON value into a document of its own, token by token: without spaces and comments, and with the last of
/// repeated keys.
/// </summary>
internal sealed class JsonCopy(Intake intake)
{
    private static readonly JsonWriterOptions Writing = new()
    {
        Encoder = JsonOutput.Encoder,
        MaxDepth = int.MaxValue,
        SkipValidation = true,
    };

    private long tokens;
    private bool hasRepeats;

    /// <summary>Why the value cannot be kept, apart from a limit.</summary>
    public Failure? Failure { get; private set; }

    /// <summary>A document of what a function writes.</summary>
    public static JsonDocument Write(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Writing))
        {
            write(json);
        }

        return DocumentOf(buffer);
    }

    /// <summary>Reads to the end of the current value, and holds it to the limits.</summary>
    public void Check(ref Utf8JsonReader json)
    {
        var isObject = json.TokenType == JsonTokenType.StartObject;
        if (!isObject && json.TokenType != JsonTokenType.StartArray)
        {
            Failure ??= json.HasLoneSurrogate() ? Unreadable.NotUnicode : null;
            Count(1);
            return;
        }

        if (!Count(2) || !intake.Descend())
        {
            return;
        }

        Names names = default;
        for (var count = 0; !intake.IsStopped && json.Read(); count++)
        {
            if (json.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject || !intake.AdmitsItem(count))
            {
                break;
            }

            if (isObject)
            {
                Check(ref json);
                hasRepeats = hasRepeats || !names.Add(json.Text());
                json.Read();
            }

            Check(ref json);
        }

        intake.Ascend();
    }

    /// <summary>The copy of a value that has been checked; null if a limit has ended the reading.</summary>
    public JsonDocument? Of(Utf8JsonReader json)
    {
        // Repeated keys take a second copy, and so does a merge.
        var isMerged = intake.Purpose == Purpose.Patch && json.TokenType == JsonTokenType.StartObject;
        if (intake.IsStopped || ((hasRepeats || isMerged) && !Count(tokens)))
        {
            return null;
        }

        var buffer = new ArrayBufferWriter<byte>();
        using (var copy = new Utf8JsonWriter(buffer, Writing))
        {
            do
            {
                CopyToken(ref json, copy);
            }
            while (copy.CurrentDepth > 0 && json.Read());
        }

        if (!hasRepeats)
        {
            return DocumentOf(buffer);
        }

        using var repeating = DocumentOf(buffer);
        return Write(copy => WriteWithoutRepeats(copy, repeating.RootElement));
    }

    private static void WriteWithoutRepeats(Utf8JsonWriter json, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            json.WriteStartArray();
            foreach (var item in value.EnumerateArray())
            {
                WriteWithoutRepeats(json, item);
            }

            json.WriteEndArray();
        }
        else if (value.ValueKind == JsonValueKind.Object)
        {
            json.WriteStartObject();
            foreach (var (name, member) in JsonMerge.MembersOf(value, StringComparer.Ordinal))
            {
                json.WritePropertyName(name);
                WriteWithoutRepeats(json, member);
            }

            json.WriteEndObject();
        }
        else
        {
            value.WriteTo(json);
        }
    }

    private static JsonDocument DocumentOf(ArrayBufferWriter<byte> buffer) =>
        JsonDocument.Parse(buffer.WrittenSpan.ToArray(), new() { MaxDepth = int.MaxValue });

    private static void CopyToken(ref Utf8JsonReader json, Utf8JsonWriter copy)
    {
        switch (json.TokenType)
        {
            case JsonTokenType.StartObject:
                copy.WriteStartObject();
                break;
            case JsonTokenType.EndObject:
                copy.WriteEndObject();
                break;
            case JsonTokenType.StartArray:
                copy.WriteStartArray();
                break;
            case JsonTokenType.EndArray:
                copy.WriteEndArray();
                break;
            case JsonTokenType.PropertyName:
                copy.WritePropertyName(Unescaped(ref json));
                break;
            case JsonTokenType.String:
                copy.WriteStringValue(Unescaped(ref json));
                break;
            default:
                copy.WriteRawValue(json.ValueSpan, skipInputValidation: true);
                break;
        }
    }

    private static ReadOnlySpan<byte> Unescaped(scoped ref Utf8JsonReader json)
    {
        if (!json.ValueIsEscaped)
        {
            return json.ValueSpan;
        }

        var text = new byte[json.ValueSpan.Length];
        return text.AsSpan(0, json.CopyString(text));
    }

    private bool Count(long more)
    {
        tokens += more;
        return intake.Spend(more * Footprints.JsonToken);
    }

    /// <summary>The names of one object. Many objects have just one, and need no table.</summary>
    private struct Names
    {
        private string? first;
        private HashSet<string>? all;

        /// <returns>Whether it is new.</returns>
        public bool Add(string name)
        {
            var isFirst = first is null;
            first ??= name;
            return isFirst || (all ??= [first]).Add(name);
        }
    }
}
