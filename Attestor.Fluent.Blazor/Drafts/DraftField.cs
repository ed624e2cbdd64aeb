using System.Globalization;
using Attestor.Fluent.Blazor.Drafts;
using Attestor.Fluent.Blazor.Fields;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>
/// A part of a <see cref="FormDraft{T}"/>: a single value as it was typed, a nested object, a list or a dictionary. It
/// stays the same object while items around it come and go. It belongs to one form, and is not thread-safe.
/// </summary>
public class DraftField
{
    private static readonly Shape TextShape = new(typeof(string), []);

    private readonly DraftField? parent;
    private readonly OrderedDictionary<string, DraftField> parts = [];
    private int nextKey;

    internal DraftField(DraftField? parent, string key, Shape shape, AttributeDescriptor? attribute = null)
    {
        this.parent = parent;
        Key = key;
        Shape = shape;
        Attribute = attribute;
        Name = parent is null ? ""
            : parent.Shape.Kind == ShapeKind.List ? Paths.Item(parent.Name, key)
            : Paths.Member(parent.Name, key);
    }

    /// <summary>Raised on the root when an item has been added to a field, or removed from it.</summary>
    internal event Action<DraftField>? ItemsChanged;

    /// <summary>
    /// What was typed; bind an input to it. Empty text is no value. The messages of a field are found under this
    /// property, also those of a whole list or object.
    /// </summary>
    public string? Text { get; set; }

    /// <summary>For the checkbox of a <see cref="bool"/>, whose messages are found under this property.</summary>
    public bool IsChecked
    {
        get => bool.TryParse(Text, out var isChecked) ? isChecked : Text == "on";
        set => Text = value ? bool.TrueString : bool.FalseString;
    }

    /// <summary>The wire name of an attribute, the key of an entry, or a number that an item keeps for life.</summary>
    public string Key { get; }

    /// <summary>
    /// The keys that lead here, such as <c>lines[2].sku</c>: the <c>name</c> of its input, and a lasting <c>id</c>.
    /// </summary>
    public string Name { get; }

    /// <summary>The items of a list or the entries of a dictionary, in order.</summary>
    public IReadOnlyList<DraftField> Items => parts.Values;

    internal Shape Shape { get; }

    internal AttributeDescriptor? Attribute { get; }

    /// <summary>What the field held at first; null unless it is part of an entity that is being edited.</summary>
    internal Original? Original { get; set; }

    internal bool IsCheckbox => Shape.Type == typeof(bool);

    internal bool IsDiscriminator => parent?.Shape.Discriminators.Contains(Key) == true && Attribute is null;

    internal FieldIdentifier Id => new(this, parent is null ? "" : IsCheckbox ? nameof(IsChecked) : nameof(Text));

    /// <summary>
    /// An attribute by its wire name or C# name, a discriminator, or an entry of a dictionary, which is added if it is
    /// new.
    /// </summary>
    /// <exception cref="SchemaException">The schema has no such attribute here.</exception>
    public DraftField this[string name]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(name);
            return Part(name) ?? throw Lacks(name);
        }
    }

    /// <summary>Adds an empty item to the end of a list.</summary>
    /// <exception cref="SchemaException">The field is no list.</exception>
    public DraftField Add()
    {
        if (Shape.Kind != ShapeKind.List)
        {
            throw new SchemaException($"{Described} is no list, so nothing can be added. Use its indexer or its Text.");
        }

        var item = Append();
        Announce(this);
        return item;
    }

    /// <summary>Removes an item of a list or an entry of a dictionary.</summary>
    /// <returns>Whether it was there.</returns>
    public bool Remove(DraftField item)
    {
        ArgumentNullException.ThrowIfNull(item);
        if (Shape.Kind == ShapeKind.Entity || parts.GetValueOrDefault(item.Key) != item)
        {
            return false;
        }

        parts.Remove(item.Key);
        Announce(this);
        return true;
    }

    internal DraftField Append() => ItemOf(nextKey);

    /// <summary>The item of a list that has this key, which is added if it is new.</summary>
    internal DraftField ItemOf(int key)
    {
        nextKey = Math.Max(nextKey, key + 1);
        return Keep(key.ToString(CultureInfo.InvariantCulture), Shape.Item);
    }

    /// <summary>What the indexer gives; null if there is no such part.</summary>
    internal DraftField? Part(string name) =>
        Shape.Kind == ShapeKind.Dictionary ? Keep(name, Shape.Item)
        : Shape.Find(name) is { } attribute
            ? Keep(attribute.Name, Shape.Of(attribute.Member, attribute.InputType), attribute)
        : Shape.Discriminators.Contains(name) ? Keep(name, TextShape)
        : null;

    /// <summary>Leaves just these of its items, in this order.</summary>
    internal void Retain(List<DraftField> items)
    {
        parts.Clear();
        items.ForEach(item => parts[item.Key] = item);
    }

    private string Described => parent is null ? $"The draft of {Shape.Type.Name}" : $"The field {Name}";

    private DraftField Keep(string key, Shape shape, AttributeDescriptor? attribute = null) =>
        parts.TryGetValue(key, out var part) ? part : parts[key] = new(this, key, shape, attribute);

    private void Announce(DraftField changed)
    {
        ItemsChanged?.Invoke(changed);
        parent?.Announce(changed);
    }

    private SchemaException Lacks(string name)
    {
        var known = Shape.Attributes.Select(attribute => attribute.Name).Concat(Shape.Discriminators).Distinct();
        var remedy = Shape.Kind switch
        {
            ShapeKind.Entity => $"Use one of {string.Join(", ", known)}.",
            ShapeKind.List => "It is a list, so use its Items.",
            _ => "Use its Text, or follow a schema there.",
        };
        return new($"{Described} has no \"{name}\". {remedy}");
    }
}
