using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Descriptors;

/// <summary>Reads and makes collections whose item type is known only at run time.</summary>
internal static class Collections
{
    /// <summary>The entries of a dictionary or of any other sequence of key-value pairs.</summary>
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(KeyValuePair<,>))]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The properties of KeyValuePair are kept by the dependency above.")]
    public static IEnumerable<KeyValuePair<object, object?>> Entries(IEnumerable pairs)
    {
        if (pairs is IDictionary dictionary)
        {
            for (var entries = dictionary.GetEnumerator(); entries.MoveNext();)
            {
                yield return new(entries.Key, entries.Value);
            }

            yield break;
        }

        foreach (var pair in pairs)
        {
            yield return new(pair.GetType().GetProperty("Key")!.GetValue(pair) ?? "", pair.GetType().GetProperty("Value")!.GetValue(pair));
        }
    }

    public static bool IsDictionary(object value) =>
        value is IDictionary || (value is IEnumerable and not (string or object[]) && TypeShape.Of(value.GetType()).Key is not null);

    /// <summary>A value as culture-neutral text, for a path or a comparison.</summary>
    public static string Text(object? value) => value switch
    {
        DateOnly or TimeOnly or DateTime or DateTimeOffset => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <exception cref="SchemaException">Under Native AOT, the application holds no array of this value type.</exception>
    public static Array ToArray(Type itemType, ReadOnlySpan<object?> items)
    {
        Array array;
        try
        {
            array = NewArray(itemType, items.Length);
        }
        catch (NotSupportedException error)
        {
            throw NotCompiled($"{TypeNames.Of(itemType)}[]", error);
        }

        for (var i = 0; i < items.Length; i++)
        {
            array.SetValue(items[i], i);
        }

        return array;
    }

    public static SchemaException NotCompiled(string typeName, Exception error) => new(
        $"This Native AOT application holds no code for {typeName}. Declare the member as that very type, or create one anywhere in your code.",
        error);

    /// <summary>Native AOT can make an array of a value type only if some code does, so this code does for the common ones.</summary>
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Only arrays of value types can be missing, which is reported with its remedy.")]
    private static Array NewArray(Type item, int length) =>
        !item.IsValueType || RuntimeFeature.IsDynamicCodeSupported ? Array.CreateInstance(item, length)
        : item == typeof(decimal) ? new decimal[length]
        : item == typeof(double) ? new double[length]
        : item == typeof(float) ? new float[length]
        : item == typeof(bool) ? new bool[length]
        : item == typeof(Guid) ? new Guid[length]
        : item == typeof(DateOnly) ? new DateOnly[length]
        : item == typeof(TimeOnly) ? new TimeOnly[length]
        : item == typeof(DateTime) ? new DateTime[length]
        : item == typeof(DateTimeOffset) ? new DateTimeOffset[length]
        : item == typeof(TimeSpan) ? new TimeSpan[length]
        : Array.CreateInstance(item, length);
}
