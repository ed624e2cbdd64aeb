using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>
/// Reads a new dictionary of single values without boxing them, where generic code can be compiled. At the first entry
/// that needs any care it gives up, and leaves the whole to <see cref="DictionaryReader"/>.
/// </summary>
internal abstract class PlainDictionary
{
    [UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "No member of the type arguments is needed.")]
    public static PlainDictionary? For(TypeShape shape, Scalar keys, ValueReader values) =>
        RuntimeFeature.IsDynamicCodeCompiled && values is ScalarReader && shape.KeyShape!.Conversion is null
        && CollectionTypes.IsOneOf(
            shape.Underlying, typeof(Dictionary<,>), typeof(IDictionary<,>), typeof(IReadOnlyDictionary<,>))
            ? (PlainDictionary?)Activator.CreateInstance(
                typeof(PlainDictionary<,>).MakeGenericType(shape.Key!, shape.Item!.Type), keys, values)
            : null;

    /// <summary>Null, with the reader unmoved, if it gives up.</summary>
    public abstract object? TryRead(ref Utf8JsonReader json, Intake intake);

    /// <summary>Null, with the form as it was, if it gives up.</summary>
    public abstract object? TryRead(FormNode form, Intake intake);
}

/// <summary>A <see cref="PlainDictionary"/> with the types of its keys and values.</summary>
internal sealed class PlainDictionary<TKey, TValue>(Scalar keys, ValueReader values) : PlainDictionary
    where TKey : notnull
{
    private const int LongestKey = 64;

    /// <summary>How <see cref="Collections.Text"/> spells a key.</summary>
    private readonly string? format = default(TKey) is DateOnly or TimeOnly or DateTime or DateTimeOffset ? "O" : null;

    private readonly int most = typeof(TKey) == typeof(string) ? int.MaxValue : Comparers.FewKeys;

    public override object? TryRead(ref Utf8JsonReader json, Intake intake)
    {
        Dictionary<TKey, TValue> entries = [];
        Slot value = default;
        var ahead = json;
        while (ahead.Read() && ahead.TokenType == JsonTokenType.PropertyName)
        {
            if (ahead.ValueIsEscaped || ahead.GetString() is not { } name || !ahead.Read()
                || !values.TryReadPlain(ref ahead, intake.Options, ref value) || !TryAdd(entries, name, value, intake))
            {
                return null;
            }
        }

        json = ahead;
        intake.Spend(Footprints.OfTable(entries.Count));
        return entries;
    }

    public override object? TryRead(FormNode form, Intake intake)
    {
        Dictionary<TKey, TValue> entries = [];
        Slot value = default;
        foreach (var field in form)
        {
            var key = field.Key;
            if (key.IsAtEnd || key.Take() is not (not FormKey.Unindexed and var name) || !key.IsAtEnd
                || field is not { IsText: true, IsInvariant: false, Value: string text }
                || !values.TryReadPlain(text, intake.Options, ref value)
                || !TryAdd(entries, name.ToString(), value, intake))
            {
                return null;
            }
        }

        intake.Spend(Footprints.OfTable(entries.Count));
        return entries;
    }

    private bool TryAdd(Dictionary<TKey, TValue> entries, string name, in Slot value, Intake intake) =>
        entries.Count < Math.Min(most, intake.Options.MaxItems) && TryReadKey(name, intake.Options, out var key)
        && entries.TryAdd(key, value.Get<TValue>());

    /// <summary>Takes only a key that a path would spell as it was given.</summary>
    private bool TryReadKey(string name, AttestOptions options, out TKey key)
    {
        if (typeof(TKey) == typeof(string))
        {
            key = Unsafe.As<string, TKey>(ref name);
            return true;
        }

        Slot read = default;
        var isRead = options.InputCulture is null && !string.IsNullOrWhiteSpace(name)
            && keys.TryFromText(name, options, ref read);
        key = isRead ? read.Get<TKey>() : default!;
        Span<char> spelt = stackalloc char[LongestKey];
        return isRead && key is ISpanFormattable
            && ((ISpanFormattable)key).TryFormat(spelt, out var length, format, CultureInfo.InvariantCulture)
            && spelt[..length].SequenceEqual(name);
    }
}
