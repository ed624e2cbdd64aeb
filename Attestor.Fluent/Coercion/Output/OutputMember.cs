using System.Runtime.CompilerServices;
using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>One attribute in output. This class boxes its value; those derived from it know the type.</summary>
internal class OutputMember(AttributeDescriptor attribute, Place place)
{
    protected readonly FixedText name = new(attribute.Name);
    private readonly bool mayBeOmitted = attribute.MayBeOmitted;
    private readonly object? omitted =
        attribute.Settings.Traits.HasFlag(AttributeTraits.OmitDefault) ? Nulls.DefaultOf(attribute.ValueType) : null;

    public AttributeDescriptor Attribute => attribute;

    public Place Place => place;

    public static OutputMember Of(AttributeDescriptor attribute, OutputEngine engine) =>
        attribute.Accept(new Maker(PlaceOf(attribute, engine)));

    public static Place PlaceOf(AttributeDescriptor attribute, OutputEngine engine) =>
        new(attribute.OutputShape, attribute.Nesting, TypeNames.Of(attribute.Owner, attribute.MemberName), engine);

    /// <summary>The value as the attribute's reader shows it.</summary>
    public static object? Read(AttributeDescriptor attribute, object entity) =>
        Show(attribute, entity, attribute.StoredIn(entity));

    /// <summary>Whether the entity's output has no key for it.</summary>
    public bool IsOmitted(object entity) =>
        mayBeOmitted && attribute.StoredIn(entity) is var stored && (Nulls.IsNull(stored) || stored.Equals(omitted));

    /// <summary>Writes the name and the value.</summary>
    public virtual void Write(Utf8JsonWriter json, object entity, Trail trail)
    {
        var value = Read(attribute, entity);
        name.WriteName(json);
        place.Write(json, value, trail, new(attribute));
    }

    /// <summary>A member belongs to a form that was chosen for the entity's type, so the cast needs no check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T As<T>(object entity) => typeof(T).IsValueType ? (T)entity : Unsafe.As<object, T>(ref entity);

    private static object? Show(AttributeDescriptor attribute, object entity, object? stored)
    {
        stored = Nulls.IsNull(stored) ? null : stored;
        return attribute.Reader is { } reader && (stored is not null || attribute.IsStrict)
            ? reader.Apply(entity, stored ?? Nulls.DefaultOf(reader.From))
            : stored;
    }

    private sealed class Maker(Place place) : IAttributeVisitor<OutputMember>
    {
        public OutputMember Visit<T, TValue>(AttributeDescriptor<T, TValue> attribute)
        {
            if (attribute.Reader is not { } reader)
            {
                return new Stored<T, TValue>(attribute, place);
            }

            if (RuntimeFeature.IsDynamicCodeSupported && reader.Given is not null
                && reader.From == typeof(TValue) && !Place.HasStandInsForNull(typeof(TValue)))
            {
                var type = typeof(Shown<,,>).MakeGenericType(typeof(T), typeof(TValue), reader.To);
                return (OutputMember)Activator.CreateInstance(type, attribute, place)!;
            }

            return new(attribute, place);
        }
    }

    private sealed class Stored<T, TValue>(AttributeDescriptor<T, TValue> attribute, Place place)
        : OutputMember(attribute, place)
    {
        private readonly Func<T, TValue> getter = attribute.Getter;
        private readonly Outlet<TValue> outlet = new(place);

        public override void Write(Utf8JsonWriter json, object entity, Trail trail)
        {
            var value = getter(As<T>(entity));
            name.WriteName(json);
            outlet.Write(json, value, trail, new(Attribute));
        }
    }

    private sealed class Shown<T, TValue, TShown>(AttributeDescriptor<T, TValue> attribute, Place place)
        : OutputMember(attribute, place)
    {
        private readonly Func<T, TValue> getter = attribute.Getter;
        private readonly Func<TValue, TShown>? ofValue = attribute.Reader!.Given as Func<TValue, TShown>;
        private readonly Func<T, TValue, TShown>? ofBoth = attribute.Reader.Given as Func<T, TValue, TShown>;
        private readonly Outlet<TShown> outlet = new(place);

        public override void Write(Utf8JsonWriter json, object entity, Trail trail)
        {
            var owner = As<T>(entity);
            var stored = getter(owner);
            name.WriteName(json);
            if (stored is null || (ofValue is null && ofBoth is null))
            {
                Place.Write(json, Show(Attribute, entity, stored), trail, new(Attribute));
            }
            else
            {
                outlet.Write(json, ofValue is null ? ofBoth!(owner, stored) : ofValue(stored), trail, new(Attribute));
            }
        }
    }
}
