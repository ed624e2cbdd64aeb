using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;

namespace Attestor.Fluent.Coercion;

/// <summary>What one call asks of the engine.</summary>
/// <param name="Options">The settings.</param>
/// <param name="Given">Those among them that the call itself has set.</param>
/// <param name="Purpose">What is done with the input.</param>
/// <param name="Current">The entity to update.</param>
/// <param name="RunsUserCode">Whether the rules that follow may read members which the schema does not declare.</param>
/// <param name="Edits">Takes the changes of a patch in place.</param>
/// <param name="IsBelowHeader">Whether the input is a row whose columns have been judged with the header.</param>
internal readonly record struct Request(
    AttestOptions Options,
    AttestOptions? Given,
    Purpose Purpose = Purpose.Create,
    object? Current = null,
    bool RunsUserCode = false,
    Edits? Edits = null,
    bool IsBelowHeader = false);

/// <summary>Reads the input of one schema from each kind of source. It runs no rules.</summary>
internal sealed class InputEngine<T>(ValueReader root)
{
    public InputEngine(SchemaDescriptor schema)
        : this(new ValueReaders().For(EntityShape.Of(schema)))
    {
    }

    public static Candidate<T> Refused(Failure failure) => new(default!, new() { Failure = failure });

    public Candidate<T> FromPairs<TValue>(IEnumerable<KeyValuePair<string, TValue>> input, Request request)
    {
        ArgumentNullException.ThrowIfNull(input);
        var isReadable = input is T or IEnumerable<KeyValuePair<string, object?>> or JsonObject;
        return FromRaw(isReadable ? input : input.Select(pair => Raw.Pair(pair.Key, pair.Value)), request);
    }

    public Candidate<T> FromForm(IEnumerable<KeyValuePair<string, string?>> input, Request request)
    {
        ArgumentNullException.ThrowIfNull(input);
        var budget = Footprints.Budget(request.Options);
        if (FormNode.Of(input, budget / Footprints.FormField) is not { } form)
        {
            return Refused(Unreadable.TooLarge);
        }

        var fields = root.IsEntity ? form : FormCollections.TakeRootItems(form, request.Options.RejectUnknownKeys);
        return fields is null ? Refused(Unreadable.NotAList) : FromRaw(fields, request, budget);
    }

    /// <summary>What is wrong with the names of a table's columns, and which of them nothing reads.</summary>
    public IEnumerable<Failure> FailuresOfHeader(IReadOnlyList<string> names, AttestOptions options) => root
        .Match(names.Select((name, ordinal) => new Heading(ordinal, new(name))), options)
        .Failures(names, options.RejectUnknownKeys);

    public Candidate<T> FromElement(JsonElement json, Request request) =>
        json.ValueKind != JsonValueKind.Undefined && JsonMarshal.GetRawUtf8Value(json).Length > request.Options.MaxDocumentBytes
            ? Refused(Failure.TooManyBytes(request.Options))
            : FromRaw(json, request, Footprints.Budget(request.Options));

    /// <summary>
    /// Objects that are in memory already cost about as much as what is made of them, so they have no budget.
    /// </summary>
    public Candidate<T> FromRaw(object input, Request request, long budget = long.MaxValue)
    {
        ArgumentNullException.ThrowIfNull(input);
        var intake = Intake.Rent(request, budget);
        return intake.Finish<T>(root.Read(input, request.Current, intake));
    }

    public Candidate<T> FromText(string json, Request request)
    {
        ArgumentNullException.ThrowIfNull(json);
        return FromDocument(JsonDocumentBytes.FromText(json, request.Options), request);
    }

    public Candidate<T> FromBytes(ReadOnlySpan<byte> json, Request request) =>
        JsonDocumentBytes.IsPlainUtf8(json) && json.Length <= request.Options.MaxDocumentBytes
        ? FromUtf8(json, request)
        : FromDocument(JsonDocumentBytes.FromBytes(json, request.Options), request);

    /// <summary>Reads the document and disposes of it.</summary>
    public Candidate<T> FromDocument(JsonDocumentBytes document, Request request)
    {
        using (document)
        {
            return document.Failure is { } failure ? Refused(failure) : FromUtf8(document.Utf8, request);
        }
    }

    /// <summary>Reads one JSON value, which starts at this line and column of its file.</summary>
    public Candidate<T> FromUtf8(ReadOnlySpan<byte> utf8, Request request, long line = 1, long column = 1)
    {
        if (!Utf8.IsValid(utf8))
        {
            return Refused(JsonPosition.Malformed(utf8, ValidLength(utf8), line, column));
        }

        var json = JsonTokens.ReaderOf(utf8, request.Options.Exact);
        var intake = Intake.Rent(request, Footprints.Budget(request.Options));
        try
        {
            json.Read();
            var outcome = root.Read(ref json, request.Current, intake);

            // The reader objects to anything after the value only when it is asked for more.
            _ = intake.IsStopped || json.Read();
            return intake.Finish<T>(outcome);
        }
        catch (JsonException) when (SyntaxError(utf8, request.Options.Exact) is { } error)
        {
            return Refused(JsonPosition.Malformed(utf8, error, line, column));
        }
    }

    /// <summary>Tells the reader's exception from one that a writer of the user's has thrown, which is a bug and must propagate.</summary>
    private static JsonException? SyntaxError(ReadOnlySpan<byte> utf8, bool exact)
    {
        try
        {
            var json = JsonTokens.ReaderOf(utf8, exact);
            while (json.Read())
            {
            }

            return null;
        }
        catch (JsonException error)
        {
            return error;
        }
    }

    private static int ValidLength(ReadOnlySpan<byte> utf8)
    {
        var length = 0;
        while (Rune.DecodeFromUtf8(utf8[length..], out _, out var size) == OperationStatus.Done)
        {
            length += size;
        }

        return length;
    }
}
