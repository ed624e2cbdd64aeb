using System.Globalization;
using System.Text.Json;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Revising;

/// <summary>Reads a <see cref="Revision"/> of an entity, and leaves other input to its ordinary reader.</summary>
internal sealed class RevisionReader(EntityShape shape, RevisionReaders readers) : ValueReader
{
    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake) =>
        readers.Ordinary.For(shape).Read(ref json, current, intake);

    protected override Outcome FromRaw(object raw, object? current, Intake intake)
    {
        if (raw is not Revision revision)
        {
            return readers.Ordinary.For(shape).Read(raw, current, intake);
        }

        if (!shape.Type.IsInstanceOfType(revision.Entity))
        {
            throw new SchemaException(
                $"A revision of a {TypeNames.Of(revision.Entity.GetType())} cannot stand for a "
                + $"{TypeNames.Of(shape.Type)}. Give it an entity of that type.");
        }

        // The ordinary reader says what is wrong with a discriminator that names no case.
        return CaseOf(revision) is { } chosen
            ? readers.ForEntity(chosen).Revise(revision, readers, intake)
            : readers.Ordinary.For(shape).Read(revision.Values, revision.Entity, intake);
    }

    private static bool HasTag(EntityShape subtype, string key, string? value) =>
        subtype.Tags.Any(tag => tag.Key == key && KeyNames.AreAlike(tag.Value, value ?? ""));

    /// <summary>Only the ordinary reader collects unknown keys, and knows what no value at all chooses.</summary>
    private static bool FallsBack(EntityShape subtype, string key, string? value) => HasTag(subtype, key, value)
        || (subtype.FallbackKey == key && subtype.Collector is null && !string.IsNullOrWhiteSpace(value));

    /// <summary>The case that the revision's discriminators name, or else that of its entity.</summary>
    private EntityShape? CaseOf(Revision revision)
    {
        var own = shape.CaseOf(revision.Entity) ?? shape;
        if (revision.HasOwnValues)
        {
            return own;
        }

        var given = revision.Values
            .Where(pair => shape.Cases.Any(subtype => subtype.Tags.Any(tag => tag.Key == pair.Key)))
            .ToDictionary(pair => pair.Key, pair => Convert.ToString(pair.Value, CultureInfo.InvariantCulture));
        var choices = shape.Cases
            .Where(subtype => subtype.Tags.All(tag => given.ContainsKey(tag.Key) || own.Tags.Contains(tag)))
            .Prepend(own)
            .ToList();
        return choices.Find(subtype => given.All(pair => HasTag(subtype, pair.Key, pair.Value)))
            ?? choices.Find(subtype => given.All(pair => FallsBack(subtype, pair.Key, pair.Value)));
    }
}
