using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>A value that a schema declares a conversion for. It is serialized as what stands for it too.</summary>
internal sealed class DeclaredForm(Scalar scalar, Place place) : Form
{
    private readonly ScalarForm plain = new(scalar, place);

    public override object Serialize(object value, Trail trail, Hop hop)
    {
        try
        {
            return scalar.ToWire(value, trail.Reading);
        }
        catch (ArgumentException)
        {
            throw place.NoForm();
        }
    }

    public override void Write(Utf8JsonWriter json, object value, Trail trail, Hop hop)
    {
        if (scalar.NeedsZone)
        {
            json.WriteStringValue((string)Serialize(value, trail, hop));
        }
        else
        {
            plain.Write(json, value, trail, hop);
        }
    }
}
