using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Output.Forms;

/// <summary>A collection that is no dictionary.</summary>
internal abstract class ListForm(Place items) : Form
{
    /// <summary>Where no code can be made for the type of the items, they are taken as objects.</summary>
    public static ListForm Of(Type type, Place place)
    {
        if (RuntimeFeature.IsDynamicCodeSupported && TypeShape.Of(type).Item is { Type.IsByRefLike: false } item)
        {
            return (ListForm)Activator.CreateInstance(typeof(Typed<>).MakeGenericType(item.Type), type, place.Items)!;
        }

        return new Typed<object?>(type, place.Items);
    }

    public sealed override object Serialize(object value, Trail trail, Hop hop)
    {
        trail.Enter(value, hop);
        List<object?> written = [];
        foreach (var item in (IEnumerable)value)
        {
            written.Add(items.Serialize(item, trail, new(written.Count)));
        }

        trail.Leave();
        return written.AsReadOnly();
    }

    private sealed class Typed<TItem>(Type type, Place items) : ListForm(items), IStructForm<ImmutableArray<TItem>>
    {
        private readonly Outlet<TItem> outlet = new(items);
        private readonly bool isList = type == typeof(List<TItem>);
        private readonly bool isArray = typeof(TItem[]).IsAssignableFrom(type);

        public override void Write(Utf8JsonWriter json, object value, Trail trail, Hop hop)
        {
            if (isList || isArray)
            {
                var values = isList
                    ? CollectionsMarshal.AsSpan(Unsafe.As<List<TItem>>(value))
                    : new ReadOnlySpan<TItem>(Unsafe.As<TItem[]>(value));
                Write(json, value, values, trail, hop);
                return;
            }

            trail.Enter(value, hop);
            json.WriteStartArray();
            var index = 0;
            foreach (var item in ((IEnumerable)value).Cast<TItem>())
            {
                outlet.Write(json, item, trail, new(index++));
            }

            json.WriteEndArray();
            trail.Leave();
        }

        public void Write(Utf8JsonWriter json, ImmutableArray<TItem> value, Trail trail, Hop hop)
        {
            if (value.IsDefault)
            {
                json.WriteNullValue();
            }
            else
            {
                Write(json, null, value.AsSpan(), trail, hop);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Write(Utf8JsonWriter json, object? list, ReadOnlySpan<TItem> values, Trail trail, Hop hop)
        {
            var leadsOn = !values.IsEmpty && !outlet.IsScalar;
            if (leadsOn)
            {
                trail.Enter(list, hop);
            }

            json.WriteStartArray();
            for (var i = 0; i < values.Length; i++)
            {
                outlet.Write(json, values[i], trail, new(i));
            }

            json.WriteEndArray();
            if (leadsOn)
            {
                trail.Leave();
            }
        }
    }
}
