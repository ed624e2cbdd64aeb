using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Output.Forms;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>An attribute, or the items of one. It alone decides the form of its values, once for each type.</summary>
internal sealed class Place(TypeShape shape, Nesting nesting, AttributeDescriptor attribute, OutputEngine engine)
{
    private FormsByType forms = new();

    public OutputEngine Engine => engine;

    public Place Items => field ??= new(shape.Item ?? TypeShape.Of(typeof(object)), nesting.Items, attribute, engine);

    /// <summary>The member, for the messages of mistakes.</summary>
    public string Name => TypeNames.Of(attribute.Owner, attribute.MemberName);

    /// <summary>Whether some values of a type count as null without being so; see <see cref="Nulls"/>.</summary>
    public static bool HasStandInsForNull(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return Nulls.KindOf(type) == NullKind.Marker
            || typeof(INullObject).IsAssignableFrom(type)
            || (type.IsValueType && typeof(IEnumerable).IsAssignableFrom(type));
    }

    /// <summary>Null for a value that counts as null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Form? FormOf(object? value) => value is null ? null : forms.Find(value) ?? Learn(value);

    public object? Serialize(object? value, Trail trail, Hop hop) => FormOf(value)?.Serialize(value!, trail, hop);

    public void Write(Utf8JsonWriter json, object? value, Trail trail, Hop hop)
    {
        if (FormOf(value) is { } form)
        {
            form.Write(json, value!, trail, hop);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    /// <summary>It has no inner exception, as that may repeat a sensitive value.</summary>
    public SchemaException NoForm() => new(
        $"{Name} holds a value that JSON has no form for, such as NaN. "
        + "Keep it out with a rule, or map it with a Reader.");

    private Form? Learn(object value) => Nulls.IsNull(value) ? null : forms.Add(value, Choose(value));

    private Form Choose(object value) =>
        WireShapes.EntityOf(shape, nesting) is { } entity ? engine.FormOf(entity, value)
        : value is IDescribed own ? engine.FormOf(EntityShape.Of(own.Descriptor), value)
        : value is JsonElement or JsonNode or JsonDocument ? new TreeForm()
        : (engine.ScalarOf(value.GetType()) ?? engine.ScalarOf(shape.Underlying)) is { } scalar
            ? new ScalarForm(scalar, this)
        : value is not IEnumerable ? new OpaqueForm(this)
        : Collections.IsDictionary(value) ? DictionaryForm.Of(value.GetType(), this)
        : ListForm.Of(value.GetType(), this);
}
