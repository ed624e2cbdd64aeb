using System.Net;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.Tests.JsonSchema;

public class AnnotationTests
{
    private static readonly EntitySchema<Host> Hosts = EntitySchema<Host>.Define()
        .Description("A machine.")
        .Deprecated()
        .Example(new(IPAddress.Loopback, TimeSpan.FromMinutes(2), "secret", 7, null))
        .Attribute(x => x.Address).Description("Where it is.").Example(IPAddress.Any).Example(IPAddress.IPv6Any)
        .Attribute(x => x.Wait).Writer<int>(seconds => TimeSpan.FromSeconds(seconds))
            .Reader(wait => (int)wait.TotalSeconds)
            .Example(TimeSpan.FromMinutes(1)).Deprecated()
        .Attribute(x => x.Password).WriteOnly()
        .Attribute(x => x.Id).ReadOnly()
        .Attribute(x => x.Backup).Follow(() => Hosts).Description("Who stands in.")
        .Build();

    [Test]
    public void An_attribute_has_its_notes_with_examples_as_they_are_sent()
    {
        var properties = Hosts.ToJsonSchema().Schema["properties"];

        ((string)properties["address"]["description"]).ShouldBe("Where it is.");
        properties["address"]["examples"].ToJsonString().ShouldBe("""["0.0.0.0","::"]""");
        properties["wait"]["examples"].ToJsonString().ShouldBe("[60]");
        ((bool)properties["wait"]["deprecated"]).ShouldBeTrue();
        properties["address"]["deprecated"].ShouldBeNull();
        ((string)properties["backup"]["description"]).ShouldBe("Who stands in.");
    }

    [TestCase(JsonSchemaDirection.Input, """[{"address":"127.0.0.1","wait":120,"password":"secret","backup":null}]""")]
    [TestCase(JsonSchemaDirection.Output, """[{"address":"127.0.0.1","wait":120,"id":7,"backup":null}]""")]
    public void An_entity_has_its_notes_wherever_it_is_described(JsonSchemaDirection direction, string examples)
    {
        var root = Hosts.ToJsonSchema(direction).Schema;

        foreach (var host in new[] { root, root["$defs"]["Host"] })
        {
            ((string)host["description"], (bool)host["deprecated"]).ShouldBe(("A machine.", true));
            host["examples"].ToJsonString().ShouldBe(examples);
        }
    }

    [Test]
    public void The_notes_of_an_attribute_are_included_with_it()
    {
        var included =
            EntitySchema<Host>.Define().Include(Hosts).Attribute(x => x.Address).Description("Its IP.").Build();

        var address = included.ToJsonSchema().Schema["properties"]["address"];

        ((string)address["description"], address["examples"].AsArray().Count).ShouldBe(("Its IP.", 2));
    }

    [Test]
    public void The_example_of_a_case_has_its_discriminator()
    {
        // begin-snippet: json-schema-notes
        var circles = EntitySchema<Circle>.Define().Description("A round shape.").Example(new(Radius: 2))
            .Attribute(x => x.Radius).Description("In metres.").Example(1.5)
            .Build();
        // end-snippet
        var shapes = EntitySchema<Shape>.Define().Discriminator("kind").Case("circle", circles).Build();

        shapes.ToJsonSchema().Schema["$defs"]["Circle"]["examples"].ToJsonString()
            .ShouldBe("""[{"kind":"circle","radius":2}]""");
        shapes.ToJsonSchema().Schema["discriminator"].ShouldBeNull();
        shapes.Descriptor.ToOpenApiSchema().Schema["discriminator"].ToJsonString()
            .ShouldBe("""{"propertyName":"kind","mapping":{"circle":"#/$defs/Circle"}}""");
    }

    [Test]
    public void For_OpenAPI_numbers_have_formats()
    {
        static string Of<T>() => EntitySchema<Holder<T>>.Attribute(x => x.Value).Build()
            .Descriptor.ToOpenApiSchema().Schema["properties"]["value"].ToJsonString();

        Of<long>().ShouldBe("""{"type":"integer","format":"int64"}""");
        Of<int?>().ShouldBe("""{"type":["integer","null"],"format":"int32"}""");
        Of<uint>().ShouldBe("""{"type":"integer","minimum":0,"maximum":4294967295,"format":"int64"}""");
        Of<System.Numerics.BigInteger>().ShouldBe("""{"type":"integer"}""");
        Of<decimal>().ShouldContain("\"format\":\"decimal\"");
        Of<byte[]>().ShouldContain("\"format\":\"byte\"");
    }

    [Test]
    public void Behind_normalizers_what_is_sure_is_kept_and_OpenAPI_has_it_all()
    {
        static JsonNode Of(AttributeBuilder<Holder<string>, string> chain) =>
            chain.Build().ToJsonSchema().Schema["properties"]["value"];
        var text = EntitySchema<Holder<string>>.Attribute(x => x.Value);
        var trimmed = text.Trim().Required().Length(2, 5).Email();

        Of(trimmed).ToJsonString().ShouldBe("""{"type":"string","minLength":2}""");
        Of(text.Lowercase().Required().Length(2, 5)).ToJsonString()
            .ShouldBe("""{"type":"string","minLength":2,"maxLength":5}""");
        Of(text.Trim().NotBlank())["pattern"].ShouldNotBeNull();
        Of(text.BlankAsNull().Default("none").MinLength(2))["minLength"].ShouldBeNull();
        trimmed.Build().ToJsonSchema().Omissions.Select(omission => omission.Key).ShouldBe(["length", "email"]);
        trimmed.Build().Descriptor.ToOpenApiSchema().Schema["properties"]["value"].ToJsonString()
            .ShouldBe("""{"type":"string","minLength":2,"maxLength":5,"format":"email"}""");
    }

    private sealed record Host(IPAddress Address, TimeSpan Wait, string? Password, int? Id, Host? Backup);

    private sealed record Holder<T>(T Value);

    private abstract record Shape;

    private sealed record Circle(double Radius) : Shape;
}
