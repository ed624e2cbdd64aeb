using System.Text.Json;
using Attestor.Fluent.Coercion.Reading;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>An object with neither a schema nor a conversion. It is serialized as it is, and has no JSON.</summary>
internal sealed class OpaqueForm(Place place) : Form
{
    public override void Write(Utf8JsonWriter json, object value, Trail trail, Hop hop) =>
        throw NoSchemaReader.Mistake(value.GetType(), place.Name, "written as JSON");
}
