using System.Text.Json;
using System.Text.Json.Serialization;
using Attestor.Fluent.Coercion.Conversions.Custom;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions.Declared;

/// <summary>A conversion by a converter of System.Text.Json, or by a factory of them.</summary>
internal sealed class JsonConversion(JsonConverter converter, JsonSerializerOptions? options) : ValueConversion
{
    /// <inheritdoc cref="ConverterScalar.IsValueOfNull"/>
    internal Predicate<object>? IsValueOfNull { get; init; }

    internal override string Subject => $"the types of {TypeNames.Of(converter.GetType())}";

    internal override bool Converts(Type declared) =>
        converter.CanConvert(declared)
        || (Nullable.GetUnderlyingType(declared) is { } underlying && converter.CanConvert(underlying));

    internal override Scalar ScalarOf(TypeShape shape)
    {
        var type = converter.CanConvert(shape.Underlying) ? shape.Underlying : shape.Type;
        return new ConverterScalar(shape.Underlying, () => ConverterHost.For(type, converter, options), parsed: null)
        {
            MayGiveNull = true,
            IsValueOfNull = type == shape.Type ? IsValueOfNull : null,
        };
    }
}
