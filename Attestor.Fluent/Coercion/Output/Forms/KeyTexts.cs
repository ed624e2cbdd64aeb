using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Reading;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>Spells the keys of the dictionaries at one place.</summary>
internal sealed class KeyTexts<TKey>(Place place)
{
    private readonly bool isOneType = typeof(TKey).IsSealed;
    private Scalar? only;

    public string Of(TKey key)
    {
        try
        {
            return key is null ? "" : (only ?? ScalarOf(key.GetType())).ToText(key);
        }
        catch (ArgumentException)
        {
            throw place.NoForm();
        }
    }

    private Scalar ScalarOf(Type type)
    {
        var scalar = place.Engine.ScalarOf(type) ?? throw NoSchemaReader.Mistake(type, place.Name, "written as a key");
        only = isOneType ? scalar : null;
        return scalar;
    }
}
