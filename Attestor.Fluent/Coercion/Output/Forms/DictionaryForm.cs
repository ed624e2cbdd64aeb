using System.Collections;
using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>A dictionary, or any sequence of pairs. Of keys with the same text, the last value stands first.</summary>
internal abstract class DictionaryForm(Place place) : Form
{
    /// <summary>Where no code can be made for the types of the entries, they are taken as objects.</summary>
    public static DictionaryForm Of(Type type, Place place)
    {
        if (RuntimeFeature.IsDynamicCodeSupported && TypeShape.Of(type) is { Key: { } key, Item: { } item })
        {
            var typed = typeof(Typed<,>).MakeGenericType(key, item.Type);
            return (DictionaryForm)Activator.CreateInstance(typed, type, place)!;
        }

        return new Typed<object, object?>(type, place);
    }

    public sealed override object Serialize(object value, Trail trail, Hop hop)
    {
        trail.Enter(value, hop);
        var keys = new KeyTexts<object>(place);
        OrderedDictionary<string, object?> written = [];
        foreach (var (key, item) in Collections.Entries((IEnumerable)value))
        {
            var name = keys.Of(key);
            written[name] = place.Items.Serialize(item, trail, new(name));
        }

        trail.Leave();
        return new ReadOnlyDictionary<string, object?>(written);
    }

    private sealed class Typed<TKey, TValue>(Type type, Place place) : DictionaryForm(place)
        where TKey : notnull
    {
        private readonly Outlet<TValue> outlet = new(place.Items);
        private readonly KeyTexts<TKey> keys = new(place);
        private readonly bool isPlain = type == typeof(Dictionary<TKey, TValue>);

        // Unequal keys of a plain type have different texts.
        private readonly bool hasDistinctTexts =
            typeof(IDictionary).IsAssignableFrom(type) && PlainTypes.Include(typeof(TKey))
            && !place.Converts(typeof(TKey));

        public override void Write(Utf8JsonWriter json, object value, Trail trail, Hop hop)
        {
            trail.Enter(value, hop);
            json.WriteStartObject();
            var plain = isPlain ? Unsafe.As<Dictionary<TKey, TValue>>(value) : null;
            if (!hasDistinctTexts || plain?.Comparer is ReferenceEqualityComparer)
            {
                WriteMerged(json, value, trail);
            }
            else if (plain is not null)
            {
                foreach (var (key, item) in plain)
                {
                    WriteEntry(json, key, item, trail);
                }
            }
            else
            {
                foreach (var (key, item) in Pairs(value))
                {
                    WriteEntry(json, key, item, trail);
                }
            }

            json.WriteEndObject();
            trail.Leave();
        }

        private static IEnumerable<KeyValuePair<TKey, TValue>> Pairs(object value) =>
            value as IEnumerable<KeyValuePair<TKey, TValue>>
            ?? (IEnumerable<KeyValuePair<TKey, TValue>>)Collections.Entries((IEnumerable)value);

        private void WriteMerged(Utf8JsonWriter json, object value, Trail trail)
        {
            OrderedDictionary<string, TValue> merged = [];
            foreach (var (key, item) in Pairs(value))
            {
                merged[keys.Of(key)] = item;
            }

            foreach (var (name, item) in merged)
            {
                json.WritePropertyName(name);
                outlet.Write(json, item, trail, new(name));
            }
        }

        private void WriteEntry(Utf8JsonWriter json, TKey key, TValue item, Trail trail)
        {
            Hop hop = default;
            if (!(outlet.IsScalar && keys.TryWrite(json, key)))
            {
                var name = keys.Of(key);
                json.WritePropertyName(name);
                hop = new(name);
            }

            outlet.Write(json, item, trail, hop);
        }
    }
}
