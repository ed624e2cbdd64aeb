using System.Text;
using System.Text.Json;

namespace Attestor.Fluent.Tests.Docs;

public class OutputSamples
{
    [Test]
    public async Task Json_goes_to_a_stream_or_a_writer()
    {
        var products = EntitySchema<Product>.Attribute(x => x.Sku).Build();
        var product = new Product("A");
        using var body = new MemoryStream();
        using var file = new MemoryStream();

        // begin-snippet: schemas-output
        await products.WriteJsonAsync(body, product);  // {"sku":"A"}

        using var writer = new Utf8JsonWriter(file);
        writer.WriteStartObject();
        writer.WritePropertyName("data");
        products.WriteJson(writer, product);
        writer.WriteEndObject();
        writer.Flush();                                // {"data":{"sku":"A"}}
        // end-snippet

        Encoding.UTF8.GetString(body.ToArray()).ShouldBe("""{"sku":"A"}""");
        Encoding.UTF8.GetString(file.ToArray()).ShouldBe("""{"data":{"sku":"A"}}""");
    }

    private sealed record Product(string Sku);
}
