using System.Text.Json;
using System.Text.Unicode;
using Attestor.Fluent.Coercion;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;

namespace Attestor.Fluent.Building;

/// <summary>Joins the parts of a <see cref="MixedInput"/> into one object for the readers.</summary>
internal static class MixedReading
{
    /// <summary>The levels of JSON that one level of entities may take, with the collections around it.</summary>
    private const int LevelsPerEntity = 16;

    public static Candidate<T> FromMixed<T>(
        this InputEngine<T> engine, MixedInput input, DeclaredKeys keys, Request request)
    {
        ArgumentNullException.ThrowIfNull(input);
        var budget = Footprints.Budget(request.Options);
        if (FormNode.Of(input.Fields, budget / Footprints.FormField) is not { } form)
        {
            return InputEngine<T>.Refused(Unreadable.TooLarge);
        }

        foreach (var (key, value) in input.Attachments)
        {
            form.Add(new(key, value, isText: false));
        }

        if (input.Json is not { } json)
        {
            return engine.FromRaw(form, request, budget);
        }

        if (form is { ValueCount: 0, HasMembers: false } && input.NotFromJson.Count == 0)
        {
            return engine.FromBytes(json.Span, request);
        }

        using var document = JsonDocumentBytes.FromBytes(json.Span, request.Options);
        if ((document.Failure ?? FaultOf(document.Utf8, request.Options)) is { } failure)
        {
            return InputEngine<T>.Refused(failure);
        }

        // Neither of these gives an entity, and the engine says why.
        if (!Utf8.IsValid(document.Utf8) || MembersOf(document.Utf8) is not { } members)
        {
            return engine.FromUtf8(document.Utf8, request);
        }

        members.RemoveAll(member => keys.NamesOfWhole(member.Key).Any(input.NotFromJson.Contains));
        members.AddRange(MembersOf(form, keys));
        return engine.FromRaw(members, request, budget);
    }

    /// <summary>The time to index a JSON value grows with the square of its depth, so that is bounded first.</summary>
    private static Failure? FaultOf(ReadOnlySpan<byte> utf8, AttestOptions options)
    {
        var json = JsonTokens.ReaderOf(utf8, options.Exact);
        try
        {
            while (json.Read())
            {
                if (json.CurrentDepth / LevelsPerEntity > options.MaxDepth)
                {
                    return Failure.TooDeep(options);
                }
            }

            return null;
        }
        catch (JsonException error)
        {
            return JsonPosition.Malformed(utf8, error, 1, 1);
        }
    }

    /// <summary>Null if the document is no object.</summary>
    private static NamedMembers? MembersOf(ReadOnlySpan<byte> utf8)
    {
        var json = JsonTokens.ReaderOf(utf8, exact: false);
        if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
        {
            return null;
        }

        NamedMembers members = [];
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            members.Add(new(json.Text(), JsonElement.ParseValue(ref json)));
        }

        return members;
    }

    private static IEnumerable<KeyValuePair<string, object?>> MembersOf(FormNode form, DeclaredKeys keys)
    {
        OrderedDictionary<string, FormNode> members = [];
        foreach (var field in form)
        {
            var name = keys.TakeName(field) ?? field.Key.Take().ToString();
            members.TryAdd(name, new());
            members[name].Add(field);
        }

        return members.Select(member => Raw.Pair(member.Key, member.Value));
    }
}
