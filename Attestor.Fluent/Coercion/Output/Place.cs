using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Output.Forms;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>An attribute, or the items of one. It alone decides the form of its values, once for each type.</summary>
internal sealed class Place(TypeShape shape, Nesting nesting, string name, OutputEngine engine)
{
    private FormsByType forms = new();

    public Place Items =>
        field ??= new(shape.Item ?? TypeShape.Of(typeof(object)).In(shape.Notation), nesting.Items, name, engine);

    /// <summary>The member, for the messages of mistakes.</summary>
    public string Name => name;

    /// <summary>Whether some values of a type count as null without being so; see <see cref="Nulls"/>.</summary>
    public static bool HasStandInsForNull(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return Nulls.KindOf(type) == NullKind.Marker
            || typeof(INullObject).IsAssignableFrom(type)
            || (type.IsValueType && typeof(IEnumerable).IsAssignableFrom(type));
    }

    /// <summary>Whether a schema declares a conversion for values of a type here.</summary>
    public bool Converts(Type type) => shape.Notation.ConversionOf(type) is not null;

    public Scalar? ScalarOf(Type type) => DeclaredFor(type) ?? engine.ScalarOf(type);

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
        $"{Name} holds a value that JSON has no form for, such as NaN, or a date that its Format cannot hold. "
        + "Keep it out with a rule, or map it with a Reader.");

    private Form? Learn(object value) => Nulls.IsNull(value) ? null : forms.Add(value, Choose(value));

    private Scalar? DeclaredFor(Type type) =>
        Converts(type) ? Scalars.Declared(TypeShape.Of(type).In(shape.Notation)) : null;

    private Form Choose(object value) =>
        Scalars.Declared(shape) is { } declared ? new DeclaredForm(declared, this)
        : WireShapes.EntityOf(shape, nesting) is { } entity ? engine.FormOf(entity, value)
        : DeclaredFor(value.GetType()) is { } actual ? new DeclaredForm(actual, this)
        : value is IDescribed own ? engine.FormOf(EntityShape.Of(own.Descriptor, shape.Notation), value)
        : value is JsonElement or JsonNode or JsonDocument ? new TreeForm()
        : (engine.ScalarOf(value.GetType()) ?? engine.ScalarOf(shape.Underlying)) is { } scalar
            ? new ScalarForm(scalar, this)
        : value is not IEnumerable ? new OpaqueForm(this)
        : Collections.IsDictionary(value) ? DictionaryForm.Of(value.GetType(), this)
        : WireShapes.SeparatorOf(shape) is { } separator
            ? new JoinedForm(ListForm.Of(value.GetType(), this), Scalars.For(shape.Item!)!, separator)
        : ListForm.Of(value.GetType(), this);
}
