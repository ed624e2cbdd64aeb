using System.Text.Json;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>One kind of value in output, with its two renderings. Its values never count as null.</summary>
internal abstract class Form
{
    /// <summary>The value as plain dictionaries and lists.</summary>
    public virtual object Serialize(object value, Trail trail, Hop hop) => value;

    public abstract void Write(Utf8JsonWriter json, object value, Trail trail, Hop hop);
}

/// <summary>A form that writes a struct without boxing it. It is given the default of the struct too.</summary>
internal interface IStructForm<T>
{
    void Write(Utf8JsonWriter json, T value, Trail trail, Hop hop);
}
