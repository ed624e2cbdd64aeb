using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Looks ahead for an object's discriminators, and has the reader of that subtype read it.</summary>
internal sealed class CaseReader : ValueReader
{
    private readonly EntityShape shape;
    private readonly AttestOptions? reading;
    private readonly string[] names;
    private readonly KeyTable discriminators;
    private readonly CaseChoice choice;
    private readonly ValueReaders readers;
    private readonly int declaredKeys;
    private readonly ScalarReader tagReader;

    public CaseReader(EntityShape shape, ValueReaders readers)
    {
        this.shape = shape;
        this.readers = readers;
        reading = shape.Reading;
        names = [.. shape.Cases.SelectMany(subtype => subtype.Tags).Select(tag => tag.Key).Distinct()];
        discriminators = new(names);
        var hasNumbers = shape.Cases.SelectMany(subtype => subtype.Tags).Any(tag => tag.Number is not null);
        tagReader = new(new StringScalar(alwaysTakesNumbers: hasNumbers), typeof(string));
        choice = new(shape.Cases, 0, names, readers);
        declaredKeys = shape.Cases.Max(subtype => subtype.Tags.Length + subtype.Attributes.Length);
    }

    public override bool IsEntity => true;

    public override bool HasMember(string name) => discriminators.Find(name).Index >= 0 || choice.HasMember(name);

    public override Header Match(IEnumerable<Heading> columns, AttestOptions options)
    {
        var all = columns.ToList();
        var header = shape.Cases.Select(subtype => readers.For(subtype).Match(all, options)).Aggregate(Header.Common);
        if (choice.RequiredKey is { } key && !all.Exists(IsRequiredKey))
        {
            header.Missing.RemoveAll(path => path is [var twin] && KeyNames.AreAlike(twin, key));
            header.Missing.Insert(0, [key]);
        }

        return header;

        bool IsRequiredKey(Heading column)
        {
            var rest = column.Key;
            return discriminators.Take(ref rest, 0) is { Index: >= 0 } match
                && names[match.Index] == choice.RequiredKey;
        }
    }

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            return json.Refuse(Unreadable.NotAnObject, intake);
        }

        var search = new Search(this, intake);
        var ahead = json;
        while (!intake.IsStopped && ahead.Read() && ahead.TokenType == JsonTokenType.PropertyName)
        {
            var match = discriminators.Find(ref ahead, 0);
            ahead.Read();
            if (match.Index >= 0)
            {
                search.Add(match, tagReader.Read(ref ahead, null, intake));
            }
            else
            {
                ahead.Skip();
            }
        }

        if (search.Finish(current, out var refusal) is { } reader)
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

        if (raw is FormNode form && form.IsObject())
        {
            return FromForm(form, current, intake);
        }

        if (Raw.Members(raw, intake) is not { } members)
        {
            return intake.Fail(Unreadable.NotAnObject, Raw.Shown(raw));
        }

        // A lazy source is enumerated once, though it is read twice.
        var kept = raw as NamedMembers
            ?? members.TakeWhile((_, count) => intake.AdmitsItem(count - declaredKeys)).ToList();
        var search = new Search(this, intake);
        foreach (var (key, value) in kept)
        {
            if (discriminators.Find(key) is { Index: >= 0 } match)
            {
                search.Add(match, tagReader.Read(value, null, intake));
            }
        }

        return search.Finish(current, out var refusal)?.Read(kept, current, intake) ?? refusal;
    }

    private Outcome FromForm(FormNode form, object? current, Intake intake)
    {
        var search = new Search(this, intake);
        foreach (var field in form)
        {
            var key = field.Key;
            if (!key.IsAtEnd && !intake.IsStopped && discriminators.Take(ref key, 0) is { Index: >= 0 } match)
            {
                var value = FormNode.Of(new(key.Text, field.Value, field.IsText) { Key = key });
                search.Add(match, tagReader.Read(value, null, intake));
            }
        }

        return search.Finish(current, out var refusal)?.Read(form, current, intake) ?? refusal;
    }

    /// <summary>The values that one object has given for the discriminators so far.</summary>
    private readonly struct Search(CaseReader reader, Intake intake)
    {
        private readonly GivenTag?[] tags = new GivenTag?[reader.names.Length];
        private readonly AttestOptions? outer = intake.Enter(reader.reading);

        public void Add(KeyMatch key, Outcome value)
        {
            // Whether a value is at fault is only known once its discriminator turns out to count.
            intake.Forget(value.Flaw);
            ref var known = ref tags[key.Index];
            var tag = new GivenTag(value.Value as string, value.Flaw is not null, key.Distance, known is not null);
            known = known?.Distance < key.Distance ? known.Value with { IsRepeated = true } : tag;
        }

        public ValueReader? Finish(object? current, out Outcome refusal)
        {
            refusal = Outcome.Unknown;
            var own = current is null ? null : reader.shape.CaseOf(current);
            var keepsType = own is not null && intake.KeepsTypeOf(current);
            var chosen = intake.IsStopped ? null : reader.choice.Choose(tags, own, keepsType, intake, ref refusal);
            intake.Leave(outer);
            return chosen;
        }
    }
}
