using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Tests.Rules;
using CsCheck;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Output;

public class JsonOutputTests
{
    [Test]
    public void ToJson_is_the_tree_of_Serialize()
    {
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };
        foreach (var sample in Gen.Int.Cases(300).Select(seed => new Samples(seed).Next()))
        {
            var tree = Samples.Schema.Serialize(sample);
            Samples.Schema.ToJson(sample).ShouldBe(Written(options, json => Render(json, tree)));
        }
    }

    [Test]
    public void A_writer_applies_its_own_indentation_and_encoder()
    {
        JavaScriptEncoder?[] encoders =
            [null, JavaScriptEncoder.UnsafeRelaxedJsonEscaping, JavaScriptEncoder.Create(UnicodeRanges.Cyrillic)];
        foreach (var sample in Gen.Int.Cases(20).Select(seed => new Samples(seed).Next()))
        {
            foreach (var options in encoders.Select(one => new JsonWriterOptions { Encoder = one, Indented = true }))
            {
                Written(options, json => Samples.Schema.WriteJson(json, sample))
                    .ShouldBe(Written(options, json => Render(json, Samples.Schema.Serialize(sample))));
            }
        }
    }

    [Test]
    public void A_case_of_a_case_has_both_discriminators()
    {
        var birds = EntitySchema<Bird>
            .Attribute(x => x.Wings)
            .Discriminator("species")
            .Case("owl", EntitySchema<Owl>.Attribute(x => x.Hoots).Build())
            .Build();
        var animals = EntitySchema<Animal>.Define().Discriminator("class").Case("bird", birds).Build();

        animals.ToJson(new Owl(2, true)).ShouldBe("""{"class":"bird","species":"owl","wings":2,"hoots":true}""");
        animals.Serialize(new Owl(2, true)).Keys.ShouldBe(["class", "species", "wings", "hoots"]);
    }

    [Test]
    public void A_document_is_its_root_and_a_default_element_is_null()
    {
        using var document = JsonDocument.Parse("""{ "a": [1] }""");

        Json(document).ShouldBe("""{"content":{"a":[1]}}""");
        Json(new JsonElement[2]).ShouldBe("""{"content":[null,null]}""");
    }

    [Test]
    public void Keys_with_one_text_keep_the_first_position_and_the_last_value() =>
        Json(new Dictionary<object, int> { [1] = 1, ["x"] = 2, ["1"] = 3 }).ShouldBe("""{"content":{"1":3,"x":2}}""");

    [Test]
    public void A_value_without_a_form_is_a_mistake_wherever_it_stands()
    {
        ShouldBeMistake(() => Json(double.NaN), "Content", "no form");
        ShouldBeMistake(() => Json(new[] { 1, double.NaN }), "Content", "no form");
        ShouldBeMistake(() => Json(new Dictionary<string, int> { ["\uD800"] = 1 }), "Content", "no form");
        Json(1).ShouldBe("""{"content":1}""");
    }

    [Test]
    public void An_exception_of_a_reader_is_its_own()
    {
        var schema = EntitySchema<Box<int>>.Attribute(x => x.Content).Reader(size => new string('a', size)).Build();

        schema.ToJson(new(1)).ShouldBe("""{"content":"a"}""");
        Should.Throw<ArgumentOutOfRangeException>(() => schema.ToJson(new(-1)));
    }

    [Test]
    public void A_reader_may_write_json_itself()
    {
        var schema = EntitySchema<Box<int>>.Attribute(x => x.Content).Reader(number => Json(number).Length).Build();

        schema.ToJson(new(7)).ShouldBe("""{"content":13}""");
    }

    [TestCase(1, 0)]
    [TestCase(15, 14)]
    [TestCase(16, 15)]
    [TestCase(40, 3)]
    [TestCase(40, 30)]
    public void A_cycle_is_reported_where_it_closes_at_any_depth(int length, int target)
    {
        List<object>[] lists = [.. Enumerable.Range(0, length).Select(_ => new List<object> { 0 })];
        for (var i = 0; i < length; i++)
        {
            lists[i].Add(lists[i + 1 < length ? i + 1 : target]);
        }

        var box = new Box<object>(new Dictionary<string, object> { ["a"] = lists[0] });
        var expected = ("content.a" + string.Concat(Enumerable.Repeat("[1]", length)), "cycle");
        foreach (var write in new Action[] { () => Boxes<object>().ToJson(box), () => Boxes<object>().Serialize(box) })
        {
            var error = Should.Throw<InvalidException>(write);
            error.Violations.Select(violation => (violation.Path, violation.Key)).ShouldBe([expected]);
            error.Subject.ShouldBeSameAs(box);
        }
    }

    [TestCase(2)]
    [TestCase(64)]
    [TestCase(int.MaxValue)]
    public void A_cycle_among_objects_that_are_made_anew_is_found_under_any_limit(int maxDepth)
    {
        var calls = 0;
        EntitySchema<Ring> rings = null;
        rings = EntitySchema<Ring>.Attribute(x => x.Next).Each(Policy.For<Ring[]>().Each(() => rings)).Build();
        var ring = new Ring(() => calls++);

        var error = Should.Throw<InvalidException>(() => rings.ToJson(ring, new() { MaxDepth = maxDepth }));

        error.Violations.Select(violation => (violation.Path, violation.Key)).ShouldBe([("next[0][0]", "cycle")]);
        calls.ShouldBeLessThan(100);
    }

    [Test]
    public void A_shared_object_is_no_cycle_at_any_depth()
    {
        int[] shared = [1];
        var nested = Enumerable.Range(0, 40).Aggregate<int, object>(shared, (inner, _) => new[] { shared, inner });

        Json(nested).Count(letter => letter == '1').ShouldBe(41);
    }

    [Test]
    public void Nesting_that_the_stack_cannot_hold_is_too_deep()
    {
        var nested = Enumerable.Range(0, 300_000).Aggregate<int, object>(1, (inner, _) => new[] { inner });

        Should.Throw<InvalidException>(() => Json(nested)).Violations.Single().Key.ShouldBe("too_deep");
    }

    private static EntitySchema<Box<T>> Boxes<T>() => EntitySchema<Box<T>>.Attribute(x => x.Content).Build();

    private static string Json<T>(T content) => Boxes<T>().ToJson(new(content));

    private static string Written(JsonWriterOptions options, Action<Utf8JsonWriter> write)
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream, options))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static void Render(Utf8JsonWriter json, object? tree)
    {
        switch (tree)
        {
            case null or JsonElement { ValueKind: JsonValueKind.Undefined }:
                json.WriteNullValue();
                break;
            case JsonElement element:
                element.WriteTo(json);
                break;
            case JsonNode node:
                node.WriteTo(json);
                break;
            case IReadOnlyDictionary<string, object?> members:
                json.WriteStartObject();
                foreach (var (name, member) in members)
                {
                    json.WritePropertyName(name);
                    Render(json, member);
                }

                json.WriteEndObject();
                break;
            case IReadOnlyList<object?> items:
                json.WriteStartArray();
                items.ToList().ForEach(item => Render(json, item));
                json.WriteEndArray();
                break;
            default:
                Scalars.For(tree.GetType()).WriteJson(json, tree);
                break;
        }
    }

    private sealed record Box<T>(T Content);

    private sealed class Ring(Action onRead)
    {
        public Ring[][] Next
        {
            get
            {
                onRead();
                return [[this]];
            }
        }
    }

    private abstract record Animal;

    private abstract record Bird(int Wings) : Animal;

    private sealed record Owl(int Wings, bool Hoots) : Bird(Wings);
}
