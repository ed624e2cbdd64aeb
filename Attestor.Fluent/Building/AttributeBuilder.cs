using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Building;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>A schema being declared, with one attribute open.</summary>
/// <typeparam name="T">The entity type.</typeparam>
/// <typeparam name="TValue">The type of the attribute's stored value.</typeparam>
public sealed partial class AttributeBuilder<[DynamicallyAccessedMembers(Members.Needed)] T, TValue>
    : SchemaBuilder<T>, IRuleChain<AttributeBuilder<T, TValue>, TValue>
{
    private readonly string member;

    internal AttributeBuilder(Draft draft, string member)
        : base(draft) => this.member = member;

    private string Place => TypeNames.Of(typeof(T), member);

    /// <summary>Sets the attribute's name in input, output and paths. It outranks <c>[JsonPropertyName]</c> and the naming policy.</summary>
    public AttributeBuilder<T, TValue> Named(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return Set(settings => settings with { Name = name });
    }

    /// <summary>Sets what messages call the attribute. The localizer is asked for this text as a key.</summary>
    public AttributeBuilder<T, TValue> Label(string label)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(label);
        return Set(settings => settings with { Label = label, LabelResource = null });
    }

    /// <summary>Sets the value that is stored, as it is, when the attribute is absent at creation. An array or mutable collection is copied for each entity.</summary>
    [OverloadResolutionPriority(1)]
    public AttributeBuilder<T, TValue> Default(TValue value)
    {
        // A lambda converts to object, so for such a member the compiler brings a factory here.
        var factory = typeof(TValue) == typeof(object) && value is Delegate given && given.Method.GetParameters() is [] ? given : null;
        return Set(settings => settings with { Default = factory is null ? new(value, null) : new(null, () => factory.DynamicInvoke()) });
    }

    /// <summary>Sets what makes the value, anew each time, when the attribute is absent at creation.</summary>
    public AttributeBuilder<T, TValue> Default(Func<TValue> factory)
    {
        ArgumentNullException.ThrowIfNull(factory);
        return Set(settings => settings with { Default = new(null, () => factory()) });
    }

    /// <summary>Lets the attribute be absent at creation; it then keeps the type's own initial value.</summary>
    public AttributeBuilder<T, TValue> Optional() => Mark(AttributeTraits.Optional);

    /// <summary>
    /// Passes null to the reader and the writer, which otherwise never see it. The writer's answer to null also fills an absent
    /// value.
    /// </summary>
    public AttributeBuilder<T, TValue> Strict() => Mark(AttributeTraits.Strict);

    /// <summary>Keeps input from writing the attribute; it always counts as absent.</summary>
    public AttributeBuilder<T, TValue> ReadOnly() => Mark(AttributeTraits.ReadOnly);

    /// <summary>Keeps the attribute out of all output.</summary>
    public AttributeBuilder<T, TValue> WriteOnly() => Mark(AttributeTraits.WriteOnly);

    /// <summary>Lets input write the attribute only at creation. Patches, <c>With</c> and <c>Assign</c> ignore its key.</summary>
    public AttributeBuilder<T, TValue> CreateOnly() => Mark(AttributeTraits.CreateOnly);

    /// <summary>Keeps the attribute's value out of messages, arguments, exceptions and printed reports.</summary>
    public AttributeBuilder<T, TValue> Sensitive() => Mark(AttributeTraits.Sensitive);

    /// <summary>Removes white space from both ends of incoming text. Normalizers add up in order, and run before the writer.</summary>
    public AttributeBuilder<T, TValue> Trim() => Normalize(static text => text.Trim());

    /// <summary>Turns incoming text to lower case, by the invariant culture.</summary>
    public AttributeBuilder<T, TValue> Lowercase() => Normalize(static text => text.ToLowerInvariant());

    /// <summary>Turns incoming text to upper case, by the invariant culture.</summary>
    public AttributeBuilder<T, TValue> Uppercase() => Normalize(static text => text.ToUpperInvariant());

    /// <summary>Turns incoming text that is empty or all white space into null. At creation, a non-nullable member then takes its <c>Default</c>.</summary>
    public AttributeBuilder<T, TValue> BlankAsNull() => Normalize(static text => string.IsNullOrWhiteSpace(text) ? null : text);

    /// <summary>
    /// Sets what makes the stored value of an incoming one, which is first converted to <typeparamref name="TInput"/>.
    /// A <see cref="FormatException"/>, <see cref="OverflowException"/>, <see cref="InvalidCastException"/> or
    /// <see cref="ArgumentException"/> from it becomes a violation, and an <see cref="InvalidException"/> hands on its
    /// own.
    /// </summary>
    public AttributeBuilder<T, TValue> Writer<TInput>(Func<TInput, TValue> writer) =>
        Set(settings => settings with { Writer = Coercers.Of(writer) });

    /// <summary>Sets a writer that also gets the entity being updated, or the default of its type at creation.</summary>
    public AttributeBuilder<T, TValue> Writer<TInput>(Func<T?, TInput, TValue> writer) =>
        Set(settings => settings with { Writer = Coercers.Of(writer) });

    internal AttributeBuilder<T, TValue> Set(Func<AttributeSettings, AttributeSettings> change)
    {
        var attribute = Draft.Parts.Find(member)!;
        return With(Draft.With(Draft.Parts.With(attribute.With(change(attribute.Settings)))));
    }

    private protected override AttributeBuilder<T, TValue> With(Draft draft) => new(draft, member);

    private AttributeBuilder<T, TValue> Mark(AttributeTraits trait) => Set(settings => settings with { Traits = settings.Traits | trait });

    private AttributeBuilder<T, TValue> Normalize(Func<string, string?> normalizer) =>
        Set(settings => settings with { Normalizers = settings.Normalizers.Add(normalizer) });
}
