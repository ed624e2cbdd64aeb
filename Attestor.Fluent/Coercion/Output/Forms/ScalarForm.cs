using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>A single value, which a conversion writes.</summary>
internal sealed class ScalarForm(Scalar scalar, Place place) : Form
{
    public override void Write(Utf8JsonWriter json, object value, Trail trail, Hop hop)
    {
        try
        {
            scalar.WriteJson(json, value);
        }
        catch (ArgumentException)
        {
            throw place.NoForm();
        }
    }
}
