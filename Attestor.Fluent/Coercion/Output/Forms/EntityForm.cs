using System.Collections.ObjectModel;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>An entity of one shape: its discriminators, and then the attributes that are put out.</summary>
internal sealed class EntityForm : Form
{
    private readonly (FixedText Key, FixedText Value)[] tags;
    private readonly OutputMember[] members;

    public EntityForm(EntityShape shape, OutputEngine engine)
    {
        tags = [.. shape.Tags.Select(tag => (new FixedText(tag.Key), new FixedText(tag.Value)))];

        // A case may give one of its members the name that a member of its base has.
        members =
        [
            .. shape.Attributes
                .Where(attribute => !attribute.IsWriteOnly && !shape.IsTag(attribute))
                .GroupBy(attribute => attribute.Name)
                .Select(namesakes => OutputMember.Of(namesakes.Last(), engine)),
        ];
    }

    public ReadOnlyDictionary<string, object?> Attributes(object entity) => Collect(entity, (_, value) => value);

    public override ReadOnlyDictionary<string, object?> Serialize(object value, Trail trail, Hop hop)
    {
        trail.EnterEntity(value, hop);
        var written = Collect(value, (member, part) => member.Place.Serialize(part, trail, new(member.Attribute)));
        trail.LeaveEntity();
        return written;
    }

    public override void Write(Utf8JsonWriter json, object value, Trail trail, Hop hop)
    {
        trail.EnterEntity(value, hop);
        json.WriteStartObject();
        foreach (ref readonly var tag in tags.AsSpan())
        {
            tag.Key.WriteName(json);
            tag.Value.WriteValue(json);
        }

        foreach (var member in members)
        {
            member.Write(json, value, trail);
        }

        json.WriteEndObject();
        trail.LeaveEntity();
    }

    private ReadOnlyDictionary<string, object?> Collect(object entity, Func<OutputMember, object?, object?> convert)
    {
        OrderedDictionary<string, object?> values = new(tags.Length + members.Length);
        foreach (var (key, value) in tags)
        {
            values[key.Text] = value.Text;
        }

        foreach (var member in members)
        {
            values[member.Attribute.Name] = convert(member, OutputMember.Read(member.Attribute, entity));
        }

        return new(values);
    }
}
