using Attestor.Fluent.Building;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// The calls that coerce input and run no rules, so that an invalid entity can exist.
public sealed partial class EntitySchema<T>
{
    /// <summary>Makes an entity of raw values, without validating it.</summary>
    /// <exception cref="InvalidException">A value is missing or unreadable.</exception>
    /// <exception cref="SchemaException">The schema cannot build the type.</exception>
    public T Create<TValue>(IEnumerable<KeyValuePair<string, TValue>> input, AttestOptions? options = null)
    {
        var call = WithoutRules(options);
        return call.Judge(Input.FromPairs(input, call.Creating)).Value;
    }

    /// <summary>Makes a copy in which the given attributes are replaced, without validating it. Everything else is carried over.</summary>
    /// <exception cref="InvalidException">A value is unreadable.</exception>
    /// <exception cref="SchemaException">The type cannot be copied.</exception>
    public T With<TValue>(T entity, IEnumerable<KeyValuePair<string, TValue>> input, AttestOptions? options = null)
    {
        var call = WithoutRules(options);
        return call.Judge(Input.FromPairs(input, call.Updating(entity, Purpose.With))).Value;
    }

    /// <summary>Sets the given attributes of a mutable object, without validating it.</summary>
    /// <exception cref="InvalidException">A value is unreadable; nothing has then been changed.</exception>
    /// <exception cref="SchemaException">A given attribute has no setter, or the type is a struct.</exception>
    public void Assign<TValue>(T entity, IEnumerable<KeyValuePair<string, TValue>> input, AttestOptions? options = null)
    {
        if (typeof(T).IsValueType)
        {
            throw new SchemaException(
                $"{TypeNames.Of(typeof(T))} is a struct, so Assign would only change a copy of it. Use With, and keep the result.");
        }

        var call = WithoutRules(options);
        _ = call.Judge(Input.FromPairs(input, call.Updating(entity, Purpose.Assign))).Value;
    }

    private Call<T> WithoutRules(AttestOptions? options) =>
        new(Descriptor, engines.NoRules, Effective(options), options);
}
