using System.Text.Json.Nodes;

namespace Attestor.Fluent.Tests.JsonSchema;

/// <summary>Makes random documents for <see cref="Sample"/>: mostly of the right form, with values on both sides of the generated bounds.</summary>
internal sealed class DocumentGenerator(Random random)
{
    private static readonly string[] Texts = ["a", "ab", "b", "abc", "", " ", " AB ", "abcd", "a@example.com", "😀", "😀😀"];
    private static readonly string[] Misfits = ["true", "1.5", "\"1\"", "[]", "{}", "[[]]", "3000000000", "2.0", "null", "null", "null"];

    public string Next() => Sample(depth: 1).ToJsonString();

    private JsonObject Sample(int depth) => Object(
        ("name", 0.93, Text),
        ("text", 0.5, Text),
        ("number", 0.5, Number),
        ("tags", 0.3, () => List(Text)),
        ("scores", 0.3, () => Object(("x", 0.6, Number), ("y", 0.4, Number))),
        ("codes", 0.3, () => List(() => random.Next(1, 3))),
        ("part", 0.3, Part),
        ("parts", 0.2, () => List(Part)),
        ("figure", 0.3, Figure),
        ("next", depth * 0.15, () => Sample(depth - 1)),
        ("color", 0.4, () => random.GetItems(["Red", "Green", "Blue", "Red", "Green", "Blue", "red"], 1)[0]),
        ("count", 0.4, Number),
        ("other", 0.05, Text));

    private JsonNode Text() => Texts[random.Next(random.Next(2) == 0 ? 3 : Texts.Length)];

    private JsonNode Number() => random.Next(-1, 7);

    private JsonObject Part() => Object(("code", 0.6, Text), ("size", 0.6, Number));

    private JsonObject Figure() => Object(
        ("kind", 0.9, () => random.GetItems(["circle", "square", "circle", "square", "Circle"], 1)[0]), ("rank", 0.5, Number), ("radius", 0.8, Number), ("note", 0.5, Text));

    private JsonArray List(Func<JsonNode> item) => [.. Enumerable.Range(0, random.Next(4)).Select(_ => Value(item))];

    private JsonObject Object(params (string Name, double Chance, Func<JsonNode> Make)[] members) =>
        new(members.Where(member => random.NextDouble() < member.Chance).Select(member => KeyValuePair.Create(member.Name, Value(member.Make))));

    private JsonNode? Value(Func<JsonNode> make) => random.Next(40) switch
    {
        0 => JsonNode.Parse(Misfits[random.Next(Misfits.Length)]),
        1 or 2 => null,
        _ => make(),
    };
}
