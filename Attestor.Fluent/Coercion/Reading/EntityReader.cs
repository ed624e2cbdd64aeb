using System.Text.Json;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>
/// Sorts the keys of an object into the cells of an entity's attributes, and hands those to its
/// <see cref="Assembler"/>.
/// </summary>
internal sealed partial class EntityReader : ValueReader
{
    private readonly EntityShape shape;
    private readonly AttestOptions? reading;
    private readonly AttributeReader[] attributes;
    private readonly KeyTable keys;
    private readonly Assembler assembler;
    private readonly AttributeDescriptor? unread;

    /// <summary>The index of the attribute that collects unknown keys; negative if there is none.</summary>
    private readonly int collector;

    public EntityReader(EntityShape shape, ValueReaders readers)
    {
        this.shape = shape;
        reading = shape.Reading;
        unread = shape.Unread;
        var blueprint = Blueprints.ForCreating(shape);
        attributes =
            [.. shape.Attributes.Select((attribute, i) =>
                new AttributeReader(attribute, blueprint.InputTypeOf(i), readers))];

        keys = KeyTable.Of(shape);
        collector = shape.Attributes.IndexOf(shape.Collector!);
        assembler = new(shape, blueprint, attributes);
    }

    public override bool IsEntity => true;

    private int DeclaredKeys => attributes.Length + Math.Max(1, shape.Tags.Length);

    public override bool HasMember(string name) => keys.Find(name).Index >= 0;

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            return json.Refuse(Unreadable.NotAnObject, intake);
        }

        if (!TryBegin(current, intake, out var frame))
        {
            return Outcome.Unknown;
        }

        var superseded = RepeatsInPatch(current, intake)?.Among(json);
        var expected = 0;
        for (var i = 0; !intake.IsStopped && json.Read() && json.TokenType == JsonTokenType.PropertyName; i++)
        {
            var (index, distance) = keys.Find(ref json, expected);
            if (index < 0)
            {
                ReadUndeclared(ref json, frame.Unknown, intake);
                continue;
            }

            json.Read();
            expected = index + 1;
            if (Takes(index, current) && Claims(frame.First + index, index, distance, superseded?.Contains(i), intake))
            {
                attributes[index].Read(ref json, frame.First + index, current, intake);
            }
            else
            {
                json.Skip();
            }
        }

        return End(frame, current, intake);
    }

    protected override Outcome FromRaw(object raw, object? current, Intake intake)
    {
        if (shape.Type.IsInstanceOfType(raw))
        {
            return new(raw);
        }

        if (raw is FormNode form)
        {
            return FromForm(form, current, intake);
        }

        if (Raw.Members(raw, intake) is not { } members)
        {
            return intake.Fail(Unreadable.NotAnObject, raw);
        }

        if (!TryBegin(current, intake, out var frame))
        {
            return Outcome.Unknown;
        }

        var superseded =
            RepeatsInPatch(current, intake)?.Among(ref members, (long)intake.Options.MaxItems + DeclaredKeys);
        FormNode?[]? flattened = null;
        foreach (var (i, (key, value)) in members.Index())
        {
            // Keys beyond the declared ones count as items, so that an endless source ends.
            if (intake.IsStopped || !intake.AdmitsItem(i - DeclaredKeys))
            {
                break;
            }

            var (index, distance) = keys.Find(key, i);
            if (Takes(index, current) && Claims(frame.First + index, index, distance, superseded?.Contains(i), intake))
            {
                attributes[index].Read(value, frame.First + index, current, intake);
            }
            else if (index < 0 && (raw is NamedMembers || !TryGather(key ?? "", value, current, ref flattened)))
            {
                ReadUndeclared(key ?? "", value, frame.Unknown, intake);
            }
        }

        ReadFlattened(flattened, frame.First, current, intake);
        return End(frame, current, intake);
    }

    private static void ReadUndeclared(string key, object? value, UnknownKeys? unknown, Intake intake)
    {
        if (unknown is not null)
        {
            // A row may only give its columns in order.
            unknown.Add(KeyNames.WithoutByteOrderMark(key).ToString(), Raw.Fetch(value));
        }
        else if (intake.Options.RejectUnknownKeys && !intake.IsAtJudgedColumns)
        {
            intake.Remark(Unreadable.UnknownKey, key);
        }
    }

    private static void ReadUndeclared(ref Utf8JsonReader json, UnknownKeys? unknown, Intake intake)
    {
        if (unknown is not null && !json.HasLoneSurrogate())
        {
            unknown.Add(ref json);
            return;
        }

        if (json.HasLoneSurrogate() || intake.Options.RejectUnknownKeys)
        {
            intake.Remark(json.HasLoneSurrogate() ? Unreadable.NotUnicode : Unreadable.UnknownKey, json.Text());
        }

        json.Read();
        json.SkipValue(intake);
    }

    private bool Takes(int index, object? current) =>
        (uint)index < (uint)attributes.Length && attributes[index].IsWritable(current);

    /// <summary>Whether a key is to be read into its cell, and is not outranked by another for the same.</summary>
    private bool Claims(int cell, int index, KeyDistance distance, bool? isSuperseded, Intake intake)
    {
        ref var target = ref intake.Cells[cell];
        if (target.State != CellState.Absent && distance > target.Distance && !intake.Options.RejectUnknownKeys)
        {
            return false;
        }

        target.Distance = distance;
        if (isSuperseded == true)
        {
            // The key still counts as given.
            attributes[index].Read(raw: null, cell, entity: null, intake);
        }

        return isSuperseded != true;
    }

    private Superseded? RepeatsInPatch(object? current, Intake intake) =>
        current is null || intake.Purpose != Purpose.Patch ? null : new(Identify);

    private (object? Key, KeyDistance Distance) Identify(string name) =>
        keys.Find(name) is { Index: >= 0 } match ? (match.Index, match.Distance) : default;

    private bool TryBegin(object? current, Intake intake, out Frame frame)
    {
        if (unread is not null && current is null)
        {
            throw new SchemaException(
                $"{TypeNames.Of(unread.Owner, unread.MemberName)} has rules, but input cannot reach it. Add "
                + $"Attribute(x => x.{unread.Path[0].MemberName}), "
                + "and Follow a schema of its type or make it ReadOnly().");
        }

        assembler.RequireBuildable(current);
        if (!intake.Spend(Footprints.OfEntity(attributes.Length)) || !intake.Descend())
        {
            frame = default;
            return false;
        }

        var first = intake.Open(attributes.Length);
        UnknownKeys? unknown = Takes(collector, current) ? new(attributes[collector], first + collector, intake) : null;
        frame = new(first, intake.Remarks.Count, intake.Enter(reading), unknown);
        return true;
    }

    private Outcome End(in Frame frame, object? current, Intake intake)
    {
        frame.Unknown?.Read(current);
        var outcome = assembler.Assemble(frame.First, current, intake);
        intake.Close(frame.First);
        intake.Leave(frame.Outer);
        intake.Ascend();
        intake.Remarks.Within(frame.Remarks, LogScope.Of(shape.Schema));
        return outcome;
    }

    /// <summary>The state of the intake as one entity began.</summary>
    /// <param name="First">The index of its first cell.</param>
    /// <param name="Remarks">The count of the remarks.</param>
    /// <param name="Outer">The options around it, if it has others.</param>
    /// <param name="Unknown">Where its unknown keys go, if an attribute collects them.</param>
    private readonly record struct Frame(int First, int Remarks, AttestOptions? Outer, UnknownKeys? Unknown);
}
