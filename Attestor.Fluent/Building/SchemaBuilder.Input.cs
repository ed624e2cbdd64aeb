using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// What the schema as a whole says about its input.
public partial class SchemaBuilder<T>
{
    /// <summary>
    /// Reads and writes the values of some types by these conversions: in every attribute, in items and keys, and in
    /// the schemas nested in this one, unless those have their own. Of two for one type, the later wins.
    /// </summary>
    public SchemaBuilder<T> Conversions(params IEnumerable<ValueConversion> conversions)
    {
        ArgumentNullException.ThrowIfNull(conversions);
        var added =
            conversions.Select(IConversion (one) => one ?? throw new ArgumentNullException(nameof(conversions)));
        return new(Draft.With(Draft.Parts with { Conversions = [.. added.Reverse().Union(Draft.Parts.Conversions)] }));
    }

    /// <summary>
    /// Adds the subtype for input whose discriminator is unknown or absent. To keep the value and write it out again,
    /// give the subtype an attribute of the discriminator's name, or one that collects unknown keys.
    /// </summary>
    public SchemaBuilder<T> FallbackCase<[DynamicallyAccessedMembers(Members.Needed)] TDerived>(
        EntitySchema<TDerived> schema)
        where TDerived : T
    {
        var draft = OnSubtype(schema);
        var cases = draft.Parts.Cases.Add(new(SchemaCase.FallbackTag, schema.Descriptor));
        return new(draft.With(draft.Parts with { Cases = cases }));
    }
}
