using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using static Attestor.Fluent.Tests.Coercion.Conversions.ScalarPropertyTests;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class EnginePropertyTests
{
    private const string Valid = """
        {"kind":"a","count":1,"sum":"1.5","day":"2030-01-02","text":"é\n","flag":true,"tags":["x","y"],"map":{"1":[0.5,null]},
        "any":{"k":[1,"s"]},"tree":{"k":[2]},"next":{"kind":"a","count":2},"items":[{"count":3,"kind":"a"}]}
        """;

    private const string ValidForm =
        "kind=a&count=1&sum=1.5&day=2030-01-02&flag=on&tags[]=x&map[1][0]=0.5&any.k[]=1&tree.k=2&next.kind=a&next[count]=2&items[0].kind=a&items[0].count=3";

    private static readonly string[] Pieces =
    [
        "", "{", "}", "[", "]", "[]", "{}", "\"", ",", ":", ".", "-", "=", "&", " ", "0", "null", "true", "1e999", "99999999999999999999", "\\",
        "\\ud800", "\ud800", "\0", "/*", "//", "\n", "\"count\":", "\"next\":{},", "\"kind\":\"b\",", "[9]", "[-1]", "next.", "&tags=",
        "_", "\uFEFF", ".Index", "&map[0].Key=1", "&map[0].Value[]=", "&items.Index=0", "&__Invariant=sum", "&tags[]=",
        "&days=Monday", "&days[]=", "\"days\":[\"Monday\",2],", "\"_count\":0,", "\"tree\":{\"k\":null,\"k\":{}},", "1,2", "$", "(",
    ];

    private static readonly AttestOptions[] Options =
    [
        new(), Exact, Rejecting, new() { InputCulture = CultureInfo.GetCultureInfo("de-DE"), StopAtFirstFailure = true },
        new() { MaxDepth = 2 }, new() { MaxItems = 1 }, new() { MaxViolations = 1, RejectUnknownKeys = true },
    ];

    private static readonly EntitySchema<Shape> Shapes = EntitySchema<Shape>
        .Attribute(x => x.Count).AtLeast(1)
        .Discriminator("kind")
        .Case("a", EntitySchema<Wide>
            .Attribute(x => x.Sum).AtLeast(0m).Attribute(x => x.Day).Attribute(x => x.Text).Trim().MaxLength(3).Attribute(x => x.Flag)
            .Attribute(x => x.Tags).Unique().Attribute(x => x.Map).Attribute(x => x.Any).Attribute(x => x.Tree)
            .Attribute(x => x.Days)
            .Attribute(x => x.Next).Follow(() => Shapes).Attribute(x => x.Items).Each(() => Shapes)
            .Ensure(wide => wide.Count < 9)
            .Build())
        .Case("b", EntitySchema<Shape>.Define().Build())
        .Build();

    private interface IRoundTrip
    {
        void Check(object value);
    }

    [Test]
    public void What_is_written_parses_back_equal_for_every_scalar_alone_and_in_collections()
    {
        Dictionary<Type, IRoundTrip> trips = [];
        ForAll(Values, 600, value =>
        {
            trips[value.GetType()] = trips.GetValueOrDefault(value.GetType())
                ?? (IRoundTrip)Activator.CreateInstance(typeof(RoundTrip<>).MakeGenericType(value.GetType()));
            trips[value.GetType()].Check(value);
        });
    }

    [Test]
    public void Mutated_json_gives_a_report_as_text_as_bytes_as_a_tree_and_as_a_patch()
    {
        var original = Shapes.ParseJson(Valid).Value;
        ForMutations(Valid, (json, options) =>
        {
            var report = Shapes.ParseJson(json, options);
            ShouldBeSound(report);
            ShouldBeSound(Shapes.PatchJson(original, json, options));
            ShouldBeSound(Shapes.ParseJson(Encoding.Latin1.GetBytes(json), options));
            if (options == Options[0] && !json.Contains('\ud800') && report.Violations.All(found => found.Key != "malformed"))
            {
                var node = JsonNode.Parse(json, null, new() { AllowTrailingCommas = true, CommentHandling = System.Text.Json.JsonCommentHandling.Skip });
                ShouldBeSound(Shapes.Parse(Map(("kind", "a"), ("count", 1), ("next", node), ("tree", null))));
            }
        });
        Shapes.ToJson(original).ShouldBe(Shapes.ToJson(Shapes.ParseJson(Valid).Value));
    }

    [Test]
    public void Mutated_forms_give_a_report() => ForMutations(ValidForm, (query, options) =>
    {
        var pairs = Form(string.Join("&", query.Split('&').Select(pair => pair.Contains('=') ? pair : pair + "=")));
        ShouldBeSound(Shapes.ParseForm(pairs, options), isWritable: !query.Contains('\ud800'));
        ShouldBeSound(Shapes.Parse(pairs, options), isWritable: !query.Contains('\ud800'));
    });

    [Test]
    public void Any_value_under_any_key_gives_a_report()
    {
        var original = Shapes.ParseJson(Valid).Value;
        var keys = Pick([.. Shapes.Attributes(original).Keys]);
        var leaves = Gen.OneOf(Values, Pick<object>([null, DBNull.Value, double.NaN, "a", "b", .. Pieces]));
        var lists = Gen.OneOf(leaves, leaves.Array[0, 2].Select(items => (object)items));
        var values = Gen.OneOf(lists, Gen.Select(keys, lists, (key, value) => (object)Map(("kind", "a"), ("x" + key, value), ("1", value))));
        ForAll(Gen.Select(keys, values, Pick(Options)), 1_500, sample =>
        {
            var input = new Dictionary<string, object>(Shapes.Serialize(original)) { [sample.Item1] = sample.Item2 };
            ShouldBeSound(Shapes.Parse(input, sample.Item3), isWritable: false);
            ShouldBeSound(Shapes.Patch(original, Map((sample.Item1, sample.Item2)), sample.Item3), isWritable: false);
        });
    }

    private static void ForMutations(string valid, Action<string, AttestOptions> check)
    {
        var edits = Gen.Select(Gen.Int[0, valid.Length], Gen.Int[0, 4], Pick(Pieces)).Array[1, 3];
        ForAll(Gen.Select(edits, Pick(Options)), 2_500, sample =>
        {
            var text = sample.Item1.Aggregate(valid, (current, edit) =>
                current[..Math.Min(edit.Item1, current.Length)] + edit.Item3 + current[Math.Min(edit.Item1 + edit.Item2, current.Length)..]);
            Should.NotThrow(() => check(text, sample.Item2), text);
        });
    }

    /// <summary>A refusal explains itself, and what is accepted is valid and survives a round trip.</summary>
    private static void ShouldBeSound(Report<Shape> report, bool isWritable = true)
    {
        if (report.IsInvalid)
        {
            report.Messages.ShouldAllBe(message => message.Length > 0);
            return;
        }

        Shapes.IsValid(report.Value).ShouldBeTrue();
        if (isWritable && Shapes.ToJson(report.Value) is var json)
        {
            JsonNode.DeepEquals(JsonNode.Parse(Shapes.ToJson(Shapes.ParseJson(json, Exact).Value)), JsonNode.Parse(json)).ShouldBeTrue(json);
        }
    }

    private sealed class RoundTrip<T> : IRoundTrip
    {
        private readonly EntitySchema<Holder<T>> schema = EntitySchema<Holder<T>>
            .Attribute(x => x.One).Attribute(x => x.List).Attribute(x => x.Set).Attribute(x => x.Nested).Attribute(x => x.Keyed).Build();

        public void Check(object value)
        {
            var one = (T)value;
            var isKey = value is not (byte[] or ReadOnlyMemory<byte>);
            var holder = new Holder<T>(one, [one, one], [one], new() { ["K k"] = [[one], []] }, isKey ? new() { [one] = 1 } : []);
            var (json, expected) = (schema.ToJson(holder), Comparable(value));
            foreach (var options in new[] { Options[0], Exact, Options[3] })
            {
                foreach (var back in new[] { schema.ParseJson(json, options).Value, schema.Parse(schema.Serialize(holder), options).Value })
                {
                    T[] all = [back.One, .. back.List, .. back.Set, .. back.Nested["K k"][0], .. back.Keyed.Keys];
                    all.Select(item => Comparable(item)).ShouldBe(Enumerable.Repeat(expected, isKey ? 6 : 5), json);
                }
            }
        }
    }

    private sealed record Holder<T>(T One, List<T> List, ImmutableHashSet<T> Set, Dictionary<string, ImmutableArray<T[]>> Nested, Dictionary<T, int> Keyed);

    private record Shape(int Count);

    private sealed record Wide(
        int Count, decimal? Sum, DateOnly? Day, string? Text, bool? Flag, List<string>? Tags, Dictionary<int, double?[]>? Map,
        object? Any, JsonNode? Tree, Shape? Next, ImmutableArray<Shape>? Items, Days? Days) : Shape(Count);

    [Flags]
    private enum Days
    {
        Monday = 1,
        Tuesday = 2,
    }
}
