using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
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
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        MaxDepth = int.MaxValue,
        SkipValidation = true,
    };

    /// <summary>Where the names start that a later one repeats.</summary>
    private HashSet<long>? repeated;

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
            intake.Spend(Footprints.JsonToken);
            return;
        }

        if (!intake.Spend(2 * Footprints.JsonToken) || !intake.Descend())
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
                if (names.Add(json.Text(), json.TokenStartIndex) is { } earlier)
                {
                    (repeated ??= []).Add(earlier);
                }

                json.Read();
            }

            Check(ref json);
        }

        intake.Ascend();
    }

    /// <summary>The copy of a value that has been checked.</summary>
    public JsonDocument Of(Utf8JsonReader json)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var copy = new Utf8JsonWriter(buffer, Writing))
        {
            do
            {
                CopyToken(ref json, copy);
            }
            while (copy.CurrentDepth > 0 && json.Read());
        }

        return DocumentOf(buffer);
    }

    private static JsonDocument DocumentOf(ArrayBufferWriter<byte> buffer) =>
        JsonDocument.Parse(buffer.WrittenSpan.ToArray(), new() { MaxDepth = int.MaxValue });

    private void CopyToken(ref Utf8JsonReader json, Utf8JsonWriter copy)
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
            case JsonTokenType.PropertyName when repeated?.Contains(json.TokenStartIndex) == true:
                json.Skip();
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

    /// <summary>The names of one object. Many objects have just one, and need no table.</summary>
    private struct Names
    {
        private (string? Name, long Start) first;
        private Dictionary<string, long>? all;

        /// <returns>Where the same name started before, if it did.</returns>
        public long? Add(string name, long start)
        {
            if (first.Name is null)
            {
                first = (name, start);
                return null;
            }

            all ??= new() { [first.Name] = first.Start };
            long? earlier = all.TryGetValue(name, out var known) ? known : null;
            all[name] = start;
            return earlier;
        }
    }
}
