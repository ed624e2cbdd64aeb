using System.Collections.ObjectModel;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>An entity of one shape: its discriminators, and then the attributes that are put out.</summary>
internal sealed class EntityForm : Form
{
    private readonly (FixedText Key, FixedText Value, int? Number)[] tags;
    private readonly OutputMember[] members;
    private readonly CollectedKeys? collected;
    private readonly AttestOptions? reading;

    public EntityForm(EntityShape shape, OutputEngine engine)
    {
        collected = shape.Collector is { IsWriteOnly: false } collector ? new(collector, shape, engine) : null;
        reading = shape.Reading;
        tags = [.. shape.Tags.Select(tag => (new FixedText(tag.Key), new FixedText(tag.Value), tag.Number))];

        // A case may give one of its members the name that a member of its base has.
        members =
        [
            .. shape.Attributes
                .Where(attribute => !attribute.IsWriteOnly && !attribute.CollectsUnknownKeys && !shape.IsTag(attribute))
                .GroupBy(attribute => attribute.Name)
                .Select(namesakes => OutputMember.Of(namesakes.Last(), engine)),
        ];
    }

    public ReadOnlyDictionary<string, object?> Attributes(object entity) => Collect(entity, (_, value, _) => value);

    public override ReadOnlyDictionary<string, object?> Serialize(object value, Trail trail, Hop hop)
    {
        trail.EnterEntity(value, hop);
        var outer = trail.EnterSchema(reading);
        var written = Collect(value, (place, part, way) => place.Serialize(part, trail, way));
        trail.LeaveSchema(outer);
        trail.LeaveEntity();
        return written;
    }

    public override void Write(Utf8JsonWriter json, object value, Trail trail, Hop hop)
    {
        trail.EnterEntity(value, hop);
        var outer = trail.EnterSchema(reading);
        json.WriteStartObject();
        foreach (ref readonly var tag in tags.AsSpan())
        {
            tag.Key.WriteName(json);
            if (tag.Number is { } number)
            {
                json.WriteNumberValue(number);
            }
            else
            {
                tag.Value.WriteValue(json);
            }
        }

        foreach (var member in members)
        {
            if (!member.IsOmitted(value))
            {
                member.Write(json, value, trail);
            }
        }

        if (collected is not null)
        {
            WriteCollected(json, collected, value, trail);
        }

        json.WriteEndObject();
        trail.LeaveSchema(outer);
        trail.LeaveEntity();
    }

    private static void WriteCollected(Utf8JsonWriter json, CollectedKeys keys, object entity, Trail trail)
    {
        foreach (var (name, value) in keys.Of(entity))
        {
            json.WritePropertyName(name);
            keys.Values.Write(json, value, trail, new(name));
        }
    }

    private ReadOnlyDictionary<string, object?> Collect(object entity, Func<Place, object?, Hop, object?> convert)
    {
        OrderedDictionary<string, object?> values = new(tags.Length + members.Length);
        foreach (var (key, value, number) in tags)
        {
            values[key.Text] = number ?? (object)value.Text;
        }

        foreach (var member in members)
        {
            var attribute = member.Attribute;
            if (!member.IsOmitted(entity))
            {
                values[attribute.Name] = convert(member.Place, OutputMember.Read(attribute, entity), new(attribute));
            }
        }

        foreach (var (name, value) in collected?.Of(entity) ?? [])
        {
            values[name] = convert(collected!.Values, value, new(name));
        }

        return new(values);
    }
}
