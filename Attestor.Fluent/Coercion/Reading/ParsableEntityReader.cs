using System.Collections;
using System.Text.Json;
using Attestor.Fluent.Coercion.Sources;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>
/// Reads an inferred entity whose type also parses itself: from an object, or else from a single value.
/// </summary>
internal sealed class ParsableEntityReader(ValueReader entity, ValueReader single) : ValueReader
{
    public override bool IsEntity => true;

    public override bool HasMember(string name) => entity.HasMember(name);

    public override Header Match(IEnumerable<Heading> columns, AttestOptions options) =>
        (columns.All(column => column.Key.IsAtEnd) ? single : entity).Match(columns, options);

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake) =>
        (json.TokenType == JsonTokenType.StartObject ? entity : single).Read(ref json, current, intake);

    protected override Outcome FromRaw(object raw, object? current, Intake intake)
    {
        var hasMembers = raw is FormNode form ? form.HasMembers : raw is IEnumerable and not string;
        return (hasMembers ? entity : single).Read(raw, current, intake);
    }
}
