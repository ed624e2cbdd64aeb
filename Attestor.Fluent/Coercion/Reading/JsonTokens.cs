using System.Globalization;
using System.Text;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Questions about the current token of a reader over valid UTF-8.</summary>
internal static class JsonTokens
{
    /// <summary>The reader's own depth limit is lifted, because it would throw; <see cref="Intake"/> has the one that counts.</summary>
    public static Utf8JsonReader ReaderOf(ReadOnlySpan<byte> utf8, bool exact) => new(utf8, new JsonReaderOptions
    {
        MaxDepth = int.MaxValue,
        AllowTrailingCommas = !exact,

        // A reader that looks out for comments is slower at every token.
        CommentHandling = exact || !utf8.Contains((byte)'/') ? JsonCommentHandling.Disallow : JsonCommentHandling.Skip,
    });

    /// <summary>Whether a string or name escapes half of a surrogate pair, on which the reader would throw.</summary>
    public static bool HasLoneSurrogate(this ref Utf8JsonReader json)
    {
        var wantsLow = false;
        for (var rest = json.ValueIsEscaped ? json.ValueSpan : default; !rest.IsEmpty;)
        {
            var isUnit = rest is [(byte)'\\', (byte)'u', ..];
            var unit = isUnit ? (char)ushort.Parse(rest[2..6], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture) : ' ';
            if (wantsLow != char.IsLowSurrogate(unit))
            {
                return true;
            }

            wantsLow = char.IsHighSurrogate(unit);
            rest = rest[(isUnit ? 6 : rest[0] == '\\' ? 2 : 1)..];
        }

        return wantsLow;
    }

    /// <summary>Whether a string starts with a visible ASCII character and has no escapes, so that it is neither blank nor broken.</summary>
    public static bool IsPlainText(this ref Utf8JsonReader json) => !json.ValueIsEscaped && json.ValueSpan is [> (byte)' ' and < 0x80, ..];

    /// <summary>Whether the token is a string that the options take for null.</summary>
    public static bool IsNullText(this ref Utf8JsonReader json, AttestOptions options) =>
        options.HasNullTexts && json.TokenType == JsonTokenType.String && MatchesNullText(ref json, options);

    /// <summary>The text of a string, name, number or literal; as it was escaped, if it is not valid Unicode.</summary>
    public static string Text(this ref Utf8JsonReader json) =>
        json.ValueIsEscaped && !json.HasLoneSurrogate() ? json.GetString()! : Encoding.UTF8.GetString(json.ValueSpan);

    /// <summary>Moves to the end of the current value, unless it nests beyond the limit.</summary>
    public static void SkipValue(this ref Utf8JsonReader json, Intake intake)
    {
        for (var open = 0; ; json.Read())
        {
            open += json.TokenType switch
            {
                JsonTokenType.StartObject or JsonTokenType.StartArray => 1,
                JsonTokenType.EndObject or JsonTokenType.EndArray => -1,
                _ => 0,
            };
            if (open == 0)
            {
                return;
            }

            if (!intake.HasRoom(open))
            {
                intake.Abort(Failure.TooDeep(intake.Options));
                return;
            }
        }
    }

    /// <summary>Skips a value of the wrong shape, and reports what was expected.</summary>
    public static Outcome Refuse(this ref Utf8JsonReader json, Failure expected, Intake intake)
    {
        var raw = json.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray ? null : json.Text();
        json.SkipValue(intake);
        return intake.Fail(expected, raw);
    }

    private static bool MatchesNullText(ref Utf8JsonReader json, AttestOptions options)
    {
        const int OnStack = 128;
        var length = json.ValueSpan.Length;
        var buffer = length <= OnStack ? stackalloc char[length] : new char[length];
        return !json.HasLoneSurrogate() && options.IsNullText(buffer[..json.CopyString(buffer)]);
    }
}
