using System.Globalization;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Conversions.Declared;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// The keys that an attribute comes under, its nulls, and how its values are spelt.
public sealed partial class AttributeBuilder<T, TValue>
{
    /// <summary>
    /// Adds other names that input may use. They match as loosely as the name does, which wins if both are given.
    /// Output and paths keep the name.
    /// </summary>
    public AttributeBuilder<T, TValue> Alias(params IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        var added = names.ToList();
        added.ForEach(name => ArgumentException.ThrowIfNullOrWhiteSpace(name, nameof(names)));
        return Set(settings => settings with { Aliases = [.. settings.Aliases.Union(added)] });
    }

    /// <summary>
    /// Lets the member be null or absent though its annotation forbids that, as for a navigation of Entity Framework.
    /// </summary>
    /// <exception cref="SchemaException">The member is of a value type, which cannot hold null.</exception>
    public AttributeBuilder<T, TValue> AllowNull() => default(TValue) is null
        ? Mark(AttributeTraits.AllowNull)
        : throw new SchemaException(
            $"{Place} is of type {TypeNames.Of(typeof(TValue))}, which cannot hold null. "
            + "Make the member nullable, or use Optional() or Default(…).");

    /// <summary>
    /// Makes an absent key <c>required</c> at creation, whatever would stand in for it. The value may still be null.
    /// </summary>
    public AttributeBuilder<T, TValue> RequireKey() => Mark(AttributeTraits.RequireKey);

    /// <summary>Lets the attribute's <c>Default</c> replace a null in input too, at creation and in updates.</summary>
    public AttributeBuilder<T, TValue> NullAsDefault() => Mark(AttributeTraits.NullAsDefault);

    /// <summary>
    /// Makes the attribute, a dictionary with text keys or a <c>JsonObject</c>, hold the keys that no other attribute
    /// has. It has no key of its own: output puts its entries beside the other attributes.
    /// </summary>
    public AttributeBuilder<T, TValue> CollectUnknownKeys() => Mark(AttributeTraits.CollectUnknownKeys);

    /// <summary>
    /// Reads and writes a date, time or duration, or the items of such a type, in one pattern and no other.
    /// </summary>
    /// <param name="pattern">A format string of .NET, such as <c>dd/MM/yyyy</c>.</param>
    /// <param name="culture">
    /// The culture of its names, separators and two-digit years. The default is the invariant one, whatever the call's.
    /// </param>
    public AttributeBuilder<T, TValue> Format(string pattern, CultureInfo? culture = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(pattern);
        return ConvertWith(
            new PatternConversion(pattern, CultureInfo.ReadOnly(culture ?? CultureInfo.InvariantCulture)));
    }

    /// <summary>
    /// Reads and writes a date or instant as the seconds since 1970 began in UTC, with a fraction if it has one.
    /// Input may also be a date in text.
    /// </summary>
    public AttributeBuilder<T, TValue> UnixSeconds() => ConvertWith(CountConversion.UnixSeconds);

    /// <summary>Does what <see cref="UnixSeconds"/> does, in milliseconds.</summary>
    public AttributeBuilder<T, TValue> UnixMilliseconds() => ConvertWith(CountConversion.UnixMilliseconds);

    /// <summary>
    /// Reads and writes a date as a spreadsheet counts it: 45000.5 is noon on 15 March 2023. Input may also be a date
    /// in text, and so is output for an instant, a date before March 1900, or a fraction of a millisecond.
    /// </summary>
    public AttributeBuilder<T, TValue> SerialDays() => ConvertWith(CountConversion.SerialDays);

    /// <summary>
    /// Reads and writes a list of single values as one text, such as <c>204, 317</c>. Input may also be a list, and so
    /// is output where the text would not read back, as when an item holds the separator.
    /// </summary>
    public AttributeBuilder<T, TValue> SplitOn(char separator) =>
        Set(settings => settings with { Notation = settings.Notation with { Separator = separator } });

    /// <summary>
    /// Reads and writes the value, or its items or keys, by a conversion. It outranks those of the schema.
    /// </summary>
    public AttributeBuilder<T, TValue> ConvertWith(ValueConversion conversion)
    {
        ArgumentNullException.ThrowIfNull(conversion);
        return Set(
            settings => settings with { Notation = new Notation { Own = [conversion] }.After(settings.Notation) });
    }

    /// <summary>Sets a writer that can refuse its input with a verdict, whose failures are then violations.</summary>
    [OverloadResolutionPriority(-1)]
    public AttributeBuilder<T, TValue> Writer<TInput>(TryConvert<TInput, TValue> writer) =>
        Set(settings => settings with { Writer = Coercers.Of(writer) });
}
