using System.Text.Json;
using Attestor.Fluent.Coercion.Sources;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>The keys of one object that no attribute has, kept for the attribute that collects them.</summary>
internal sealed class UnknownKeys(AttributeReader collector, int cell, Intake intake)
{
    private readonly List<KeyValuePair<string, object?>> members = [];
    private Dictionary<string, FormNode>? fields;

    public void Add(string name, object? value)
    {
        if (intake.AdmitsItem(members.Count) && intake.Spend(Footprints.Part))
        {
            members.Add(new(name, value));
        }
    }

    /// <summary>Takes the member at whose name the reader stands, and leaves the reader on its last token.</summary>
    public void Add(ref Utf8JsonReader json)
    {
        var name = json.Text();
        json.Read();
        var value = json;

        // Parsing a value has no limits of its own.
        new JsonCopy(intake).Check(ref json);
        if (!intake.IsStopped && intake.Spend(Footprints.JsonDocument))
        {
            Add(name, JsonElement.ParseValue(ref value));
        }
    }

    /// <summary>Takes a field under all that is left of its key. Repeated fields make one value.</summary>
    public void Add(FormField field)
    {
        var name = field.Key.TakeRest();
        if (!(fields ??= []).TryGetValue(name, out var node))
        {
            Add(name, fields[name] = node = new());
        }

        node.Add(field);
    }

    /// <summary>Has the attribute read the keys as its entries. Any update merges them into those it has.</summary>
    public void Read(object? current)
    {
        var attribute = collector.Attribute;
        var isUpdate = attribute.Member.DeclaringType!.IsInstanceOfType(current);
        var mayBeAbsent = isUpdate || collector.TakesNull || attribute.HasDefault || attribute.IsOptional;
        if (intake.IsStopped || (members.Count == 0 && mayBeAbsent))
        {
            return;
        }

        var purpose = intake.Purpose;
        intake.Purpose = isUpdate ? Purpose.Patch : purpose;
        collector.Read(members, cell, current, intake);
        intake.Purpose = purpose;
    }
}
