using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Missing;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Looks ahead for an object's discriminator, and has the reader of that subtype read it.</summary>
internal sealed class CaseReader(EntityShape shape, ValueReaders readers) : ValueReader
{
    private readonly KeyTable discriminator = new([shape.Cases[0].Tags[0].Key]);
    private readonly KeyTable tags = new(shape.Cases.Select(choice => choice.Tags[0].Value));
    private readonly ValueReader[] cases = [.. shape.Cases.Select(readers.For)];
    private readonly int declaredKeys = 1 + shape.Cases.Max(choice => choice.Attributes.Length);
    private readonly ValueReader tagReader = new ScalarReader(Scalars.For(typeof(string))!, typeof(string));

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            return json.Refuse(Unreadable.NotAnObject, intake);
        }

        var ahead = json;
        Outcome? tag = null;
        while (!intake.IsStopped && ahead.Read() && ahead.TokenType == JsonTokenType.PropertyName)
        {
            var isTag = discriminator.Find(ref ahead, 0) == 0;
            ahead.Read();
            if (isTag)
            {
                tag = Latest(tag, tagReader.Read(ref ahead, null, intake), intake);
            }
            else
            {
                ahead.SkipValue(intake);
            }
        }

        if (Choose(tag, current, intake, out var refusal) is { } reader)
        {
            return reader.Read(ref json, current, intake);
        }

        json = ahead;
        return refusal;
    }

    protected override Outcome FromRaw(object raw, object? current, Intake intake)
    {
        if (shape.Type.IsInstanceOfType(raw))
        {
            return new(raw);
        }

        if (Raw.Members(raw) is not { } members)
        {
            return intake.Fail(Unreadable.NotAnObject, Raw.Shown(raw));
        }

        // A lazy source is enumerated once, though it is read twice.
        List<KeyValuePair<string, object?>> kept = [.. members.TakeWhile((_, count) => intake.AdmitsItem(count - declaredKeys))];
        Outcome? tag = null;
        foreach (var (_, value) in kept.Where(member => discriminator.Find(member.Key) == 0))
        {
            tag = Latest(tag, tagReader.Read(value, null, intake), intake);
        }

        return Choose(tag, current, intake, out var refusal)?.Read(raw is Sources.FormNode ? raw : kept, current, intake) ?? refusal;
    }

    private static Outcome Latest(Outcome? earlier, Outcome tag, Intake intake) =>
        earlier is not null && intake.Options.RejectUnknownKeys ? intake.Fail(Unreadable.DuplicateKey) : tag;

    private ValueReader? Choose(Outcome? tag, object? current, Intake intake, out Outcome refusal)
    {
        refusal = Outcome.Unknown;
        var (text, own) = (tag?.Value as string, current is null ? null : shape.CaseOf(current));
        var index = tag is null ? shape.Cases.IndexOf(own!) : text is null ? -1 : tags.Find(text);
        var isExact = index >= 0 && (text is null || !intake.Options.Exact || text == shape.Cases[index].Tags[0].Value);

        // An object cannot change its own type.
        var choices = intake.Purpose == Purpose.Assign && own is not null ? [own] : shape.Cases;
        if (intake.IsStopped || (isExact && choices.Contains(shape.Cases[index])))
        {
            return intake.IsStopped ? null : cases[index];
        }

        var listed = ("choices", (object?)choices.Select(choice => choice.Tags[0].Value).ToImmutableArray());
        var failure = tag?.Flaw?.Failure is { Key: "duplicate_key" } repeated ? repeated
            : tag?.Flaw is null && string.IsNullOrWhiteSpace(text) ? Failure.Unfinished("required", "required.choice", listed)
            : Failure.Unfinished("invalid_format", "invalid_format.choice", listed);
        intake.Failures += tag?.Flaw is null ? 1 : 0;
        refusal = new(null, new Flaw { Failure = failure with { Path = [PathSegment.Named(shape.Cases[0].Tags[0].Key)] }, Raw = text });
        return null;
    }
}
