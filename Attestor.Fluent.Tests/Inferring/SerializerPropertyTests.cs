using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Attestor.Fluent.Tests.Rules;
using CsCheck;

namespace Attestor.Fluent.Tests.Inferring;

public class SerializerPropertyTests
{
    private static readonly JsonSerializerOptions Snake = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IncludeFields = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private static IEnumerable<TestCaseData> Generators => SerializedTypes.Generators
        .Select((generator, index) => new TestCaseData(generator).SetArgDisplayNames($"{index}"));

    [TestCaseSource(nameof(Generators))]
    public void An_inferred_schema_reads_what_the_serializer_writes(dynamic generator) => Read(generator);

    [TestCaseSource(nameof(Generators))]
    public void With_the_serializers_options_it_also_writes_the_same(dynamic generator) => ReadAndWrite(generator);

    private static void Read<T>(Gen<T> generator)
    {
        var schema = EntitySchema<T>.Infer().Build();
        foreach (var value in generator.Cases(40))
        {
            ShouldRead(schema, value, JsonSerializerOptions.Web);
            ShouldRead(schema, value, JsonSerializerOptions.Default);
            ShouldBeAlike(schema.ParseJson(schema.ToJson(value)).Value, value, JsonSerializerOptions.Web);
        }
    }

    private static void ReadAndWrite<T>(Gen<T> generator)
    {
        var schema = EntitySchema<T>.Infer(Snake).Build();
        foreach (var value in generator.Cases(40))
        {
            ShouldRead(schema, value, Snake);

            // A date or a duration may be spelt otherwise, so the serializer has the last word on those.
            var written = schema.ToJson(value);
            var expected = JsonSerializer.Serialize(value, Snake);
            var shown = value is SerializedTypes.Times
                ? JsonSerializer.Serialize(JsonSerializer.Deserialize<T>(written, Snake), Snake)
                : written;
            JsonNode.DeepEquals(JsonNode.Parse(shown), JsonNode.Parse(expected))
                .ShouldBeTrue($"{written} is not {expected}");
        }
    }

    private static void ShouldRead<T>(EntitySchema<T> schema, T value, JsonSerializerOptions options) =>
        ShouldBeAlike(schema.ParseJson(JsonSerializer.Serialize(value, options)).Value, value, options);

    private static void ShouldBeAlike<T>(T read, T value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(read, options).ShouldBe(JsonSerializer.Serialize(value, options));
}
