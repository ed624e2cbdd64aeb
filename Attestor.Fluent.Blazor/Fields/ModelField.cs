using System.Collections;
using System.Globalization;
using System.Reflection;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Blazor.Fields;

/// <summary>A field of a form whose model is the entity itself.</summary>
internal sealed class ModelField : Field
{
    private const int MaxDepth = 256;

    private readonly int depth;

    /// <summary>Where the value is in its owner: a member, an index or a key.</summary>
    private readonly object? slot;

    public ModelField(object model, Shape shape)
        : base(null, "", new(model, ""), shape, model)
    {
    }

    private ModelField(ModelField parent, string token, object slot, Shape shape, object? value)
        : base(parent, token, parent.IdOf(slot), shape, value)
    {
        this.slot = slot;
        depth = parent.depth + 1;
    }

    public override Field? Find(FieldIdentifier id) =>
        All().FirstOrDefault(field => field.Id.Equals(id))
        ?? All().FirstOrDefault(field => field.Value == id.Model)?.Follow([id.FieldName]);

    /// <summary>
    /// Gives the model the values of its normalized copy, and keeps the objects that inputs are bound to.
    /// </summary>
    /// <returns>False if the value cannot be changed in place, so that its owner must take the copy instead.</returns>
    public bool TakeValuesOf(ModelField copy)
    {
        if (Value == copy.Value || (Value is string or ValueType && Value.Equals(copy.Value)))
        {
            return true;
        }

        if (Value is ValueType || Children.Count == 0 || !Children.Select(TokenOf).SequenceEqual(copy.Children.Select(TokenOf)))
        {
            return false;
        }

        var pairs = Children.Cast<ModelField>().Zip(copy.Children.Cast<ModelField>());
        return pairs.All(pair => pair.First.TakeValuesOf(pair.Second) || pair.First.TryReplace(pair.Second.Value));

        static string TokenOf(Field field) => field.Token;
    }

    protected override IEnumerable<Field> ReadChildren()
    {
        if (Value is null || Shape.Kind == ShapeKind.Single || depth == MaxDepth || IsInsideItself())
        {
            return [];
        }

        if (Shape.Kind == ShapeKind.Entity)
        {
            return Shape.Attributes
                .Where(attribute => attribute.Member.DeclaringType!.IsInstanceOfType(Value))
                .DistinctBy(attribute => attribute.Member.Name)
                .Select(Of);
        }

        // A sequence that is no collection may be endless, or readable only once.
        return Value is IEnumerator or IQueryable ? [] : Members.Parts(Value, Shape.Kind)
            .Select(part => new ModelField(this, Members.TokenOf(part.Key), part.Key, Shape.Item, part.Value));
    }

    protected override Field? Other(string token) =>
        Value is not (null or IEnumerable or ValueType) && Members.Find(Value, token) is { } property
            ? new ModelField(this, property.Name, property, new(property.PropertyType, []), Stored(property))
            {
                IsDeclared = false,
            }
            : null;

    private ModelField Of(AttributeDescriptor attribute) =>
        new(this, attribute.Name, attribute.Member, Shape.Of(attribute, attribute.ValueType), Stored(attribute.Member));

    /// <summary>A computed member may fail on a form that is half filled, and then has no parts to show.</summary>
    private object? Stored(MemberInfo member)
    {
        try
        {
            return Members.Read(member, Value!);
        }
        catch (TargetInvocationException) when (Members.IsComputed(member))
        {
            return null;
        }
    }

    /// <summary>A struct cannot own a field, so its parts share the identifier of the whole.</summary>
    private FieldIdentifier IdOf(object part) => Value is ValueType
        ? Id
        : new(Value!, (part as MemberInfo)?.Name ?? Convert.ToString(part, CultureInfo.InvariantCulture) ?? "");

    private bool IsInsideItself()
    {
        var above = Parent;
        while (above is not null && above.Value != Value)
        {
            above = above.Parent;
        }

        return above is not null;
    }

    private bool TryReplace(object? value)
    {
        switch (Parent!.Value, slot)
        {
            case ({ } owner, MemberInfo member):
                return Members.TryWrite(member, owner, value);
            case (IDictionary { IsReadOnly: false } entries, { } key):
                entries[key] = value;
                return true;
            case (IList { IsReadOnly: false } items, int index):
                items[index] = value;
                return true;
            default:
                return false;
        }
    }
}
