using System.Text.Json;
using System.Text.Json.Serialization;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Conversions.Declared;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>
/// How to read and write a type, such as one from another library. Give it to a schema with <c>Conversions</c>, or to
/// one attribute with <c>ConvertWith</c>. It never sees null. Immutable and safe to share between threads.
/// </summary>
public abstract class ValueConversion : IConversion
{
    private protected ValueConversion()
    {
    }

    /// <summary>The type that stands for the converted one on the wire, if there is one.</summary>
    internal virtual Type? WireType => null;

    /// <summary>What it converts, for the messages of mistakes.</summary>
    internal abstract string Subject { get; }

    /// <summary>
    /// Converts by way of a single value that has conversions already, such as a string, a number or a date. An
    /// exception from <paramref name="read"/> becomes a violation, as one from a writer does.
    /// </summary>
    /// <typeparam name="T">The type to convert. Its nullable form is converted too.</typeparam>
    /// <typeparam name="TWire">The type that stands for it in input and output.</typeparam>
    /// <exception cref="SchemaException"><typeparamref name="TWire"/> is not a single value.</exception>
    public static ValueConversion Of<T, TWire>(Func<TWire, T> read, Func<T, TWire> write)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(read);
        return Of<T, TWire>(Read, write);

        Verdict Read(TWire input, out T value)
        {
            value = read(input);
            return Verdict.Valid;
        }
    }

    /// <summary>Converts by way of a single value, and refuses input with the first failure of a verdict.</summary>
    /// <inheritdoc cref="Of{T, TWire}(Func{TWire, T}, Func{T, TWire})"/>
    public static ValueConversion Of<T, TWire>(TryConvert<TWire, T> read, Func<T, TWire> write)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(read);
        ArgumentNullException.ThrowIfNull(write);
        return new FunctionConversion<T, TWire>(read, write);
    }

    /// <summary>
    /// Converts each type that a System.Text.Json converter or factory takes. Whatever it throws while reading is
    /// <c>invalid_format</c>.
    /// </summary>
    /// <param name="converter">The converter.</param>
    /// <param name="options">The options that it is called with; the serializer's defaults if null.</param>
    public static ValueConversion Of(JsonConverter converter, JsonSerializerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(converter);
        return new JsonConversion(converter, options);
    }

    bool IConversion.Converts(Type declared) => Converts(declared);

    /// <inheritdoc cref="IConversion.Converts"/>
    internal abstract bool Converts(Type declared);

    /// <summary>A new scalar for a shape whose type it converts.</summary>
    internal abstract Scalar ScalarOf(TypeShape shape);
}
