using System.Text.Json;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Sorts the keys of an object into the cells of an entity's attributes, and hands those to its <see cref="Assembler"/>.</summary>
internal sealed class EntityReader : ValueReader
{
    private readonly EntityShape shape;
    private readonly AttributeReader[] attributes;
    private readonly KeyTable keys;
    private readonly Assembler assembler;

    public EntityReader(EntityShape shape, ValueReaders readers)
    {
        this.shape = shape;
        var blueprint = Blueprints.ForCreating(shape.Type, shape.Attributes);
        attributes = [.. shape.Attributes.Select((attribute, i) => new AttributeReader(attribute, blueprint.InputTypeOf(i), readers))];

        // The discriminator comes last: it is a known key, but has no cell unless an attribute has its name.
        keys = new([.. shape.Attributes.Select(attribute => attribute.Name), .. shape.Tags.Select(tag => tag.Key)]);
        assembler = new(shape, blueprint, attributes);
    }

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            return json.Refuse(Unreadable.NotAnObject, intake);
        }

        if (!Begin(current, intake))
        {
            return Outcome.Unknown;
        }

        var (first, remarks, index) = (intake.Open(attributes.Length), intake.Remarks.Count, -1);
        while (!intake.IsStopped && json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            index = keys.Find(ref json, index + 1);
            if (index < 0 && (json.HasLoneSurrogate() || intake.Options.RejectUnknownKeys))
            {
                intake.Remark(json.HasLoneSurrogate() ? Unreadable.NotUnicode : Unreadable.UnknownKey, json.Text());
            }

            json.Read();
            if (Takes(index, current))
            {
                attributes[index].Read(ref json, first + index, current, intake);
            }
            else
            {
                json.SkipValue(intake);
            }
        }

        return End(first, remarks, current, intake);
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

        if (!Begin(current, intake))
        {
            return Outcome.Unknown;
        }

        var (first, remarks, count) = (intake.Open(attributes.Length), intake.Remarks.Count, 0);
        foreach (var (key, value) in raw is FormNode ? Joined(members) : members)
        {
            // Keys beyond the attributes and a discriminator count as items, so that an endless source ends.
            if (intake.IsStopped || !intake.AdmitsItem(count++ - attributes.Length - 1))
            {
                break;
            }

            var index = keys.Find(key);
            if (Takes(index, current))
            {
                attributes[index].Read(value, first + index, current, intake);
            }
            else if (index < 0 && intake.Options.RejectUnknownKeys)
            {
                intake.Remark(Unreadable.UnknownKey, key ?? "");
            }
        }

        return End(first, remarks, current, intake);
    }

    private bool Takes(int index, object? current) => (uint)index < (uint)attributes.Length && attributes[index].IsWritable(current);

    private bool Begin(object? current, Intake intake)
    {
        assembler.RequireBuildable(current);
        return intake.Descend();
    }

    private Outcome End(int first, int remarks, object? current, Intake intake)
    {
        var outcome = assembler.Assemble(first, current, intake);
        intake.Close(first);
        intake.Ascend();
        intake.Remarks.Within(remarks, LogScope.Of(shape.Schema));
        return outcome;
    }

    /// <summary>In a form, <c>Lines[0].sku</c> and <c>lines[0].price</c> are two parts of one value, not a repeated key.</summary>
    private List<KeyValuePair<string, object?>> Joined(IEnumerable<KeyValuePair<string, object?>> members)
    {
        List<KeyValuePair<string, object?>> joined = [];
        var firsts = new FormNode?[attributes.Length + 1];
        foreach (var member in members)
        {
            var (index, node) = (keys.Find(member.Key), (FormNode)member.Value!);
            if (index >= 0 && (firsts[index] ??= node) != node)
            {
                firsts[index]!.Absorb(node);
            }
            else
            {
                joined.Add(member);
            }
        }

        return joined;
    }
}
