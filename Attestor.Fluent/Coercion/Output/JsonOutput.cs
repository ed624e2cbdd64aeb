using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>
/// What one call needs to write JSON. Each thread keeps a spare, which is taken away while it is in use, because a
/// reader may write JSON itself.
/// </summary>
internal sealed class JsonOutput : IDisposable
{
    /// <summary>Letters of any script stay readable, while what is special in HTML is still escaped.</summary>
    public static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    [ThreadStatic]
    private static JsonOutput? spare;

    private JsonOutput() =>
        Json = new(Buffer, new() { Encoder = Encoder, MaxDepth = int.MaxValue, SkipValidation = true });

    public OutputBuffer Buffer { get; } = new();

    /// <summary>Writes to <see cref="Buffer"/>.</summary>
    public Utf8JsonWriter Json { get; }

    public Trail Trail { get; } = new();

    public static JsonOutput Rent()
    {
        var output = spare ?? new();
        spare = null;
        return output;
    }

    /// <summary>The buffer, with all that has been written.</summary>
    public OutputBuffer Finish()
    {
        Json.Flush();
        return Buffer;
    }

    public void Dispose()
    {
        Json.Reset();
        Buffer.Clear();
        Trail.Clear();
        spare = this;
    }
}
