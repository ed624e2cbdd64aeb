using CsCheck;

namespace Attestor.Fluent.Tests.Validation;

/// <summary>
/// Makes random subjects for <see cref="GeneratedSchemas"/>, with nulls, shared objects and cycles among them.
/// </summary>
internal sealed class GeneratedValues(ulong seed)
{
    public static readonly string[] Contexts = ["all", "a", "b", "unknown"];

    private readonly PCG random = new(2, seed);
    private readonly List<Doc> made = [];

    /// <summary>One in so many values that must not be null is; 0 for none.</summary>
    private int nullRate;

    public bool HasCycle { get; private set; }

    public Doc Value()
    {
        made.Clear();
        nullRate = Next(3) * 20;
        var root = Doc(depth: 2);
        HasCycle = Next(4) == 0;
        for (var links = HasCycle ? 1 + Next(3) : 0; links > 0; links--)
        {
            made[Next(made.Count)].Child = made[Next(made.Count)];
        }

        return root;
    }

    /// <summary>JSON for a subject, in which some values are absent or cannot be read.</summary>
    public string Json(int depth = 1)
    {
        string Or(string good) => Next(12) switch { 0 => "null", 1 => "[[]]", _ => good };
        string Some(Func<string> item) => string.Join(",", Enumerable.Range(0, Next(4)).Select(_ => item()));
        string[] members =
        [
            $"\"number\":{Or($"{Number()}")}",
            $"\"maybe\":{Or($"{Number()}")}",
            $"\"name\":{Or($"\"{Word()}\"")}",
            $"\"note\":{Or($"\"{Word()}\"")}",
            $"\"tags\":[{Some(() => Or($"\"{Word()}\""))}]",
            $"\"set\":[{Some(() => Or($"\"{Word()}\""))}]",
            $"\"map\":{{\"k\":{Or($"\"{Word()}\"")}}}",
            $"\"spot\":{{\"label\":{Or($"\"{Word()}\"")}}}",
            $"\"child\":{(depth == 0 ? "null" : Json(depth - 1))}",
            $"\"children\":[{(depth == 0 ? "" : Some(() => Json(depth - 1)))}]",
        ];
        return $"{{{string.Join(",", members.Where(_ => Next(15) > 0))}}}";
    }

    public AttestOptions Options() => new()
    {
        Context = Contexts[Next(4)],
        StopAtFirstFailure = Next(6) == 0,
        MaxDepth = Next(8) == 0 ? 2 : 64,
        MaxViolations = Next(8) == 0 ? 2 : 1_000,
        MaxItems = Next(12) == 0 ? 2 : 1_000,
    };

    private int Next(int bound) => (int)random.Next((uint)bound);

    private bool IsNull() => nullRate > 0 && Next(nullRate) == 0;

    private string Word() => Next(14) switch { 0 => " ", 1 => "long", _ => "ok" };

    private string Text() => IsNull() ? null : Word();

    private int Number() => Next(8) == 0 ? Next(7) : 2;

    private T[] Some<T>(Func<T> item) => [.. Enumerable.Range(0, Next(7) / 2).Select(_ => item())];

    private Doc Doc(int depth)
    {
        var doc = Next(3) == 0 ? new SubDoc { Extra = Text() } : new Doc();
        doc.Id = made.Count;
        made.Add(doc);
        doc.Number = Number();
        doc.Maybe = Next(5) == 0 ? null : Number();
        doc.Name = Text();
        doc.Note = Next(6) == 0 ? null : Word();
        doc.Tags = IsNull() ? default : [.. Some(Text)];
        doc.Scores = Next(5) == 0 ? null : Some(() => Next(6) == 0 ? (int?)null : Number());
        doc.Map = Some(Text).Index().ToDictionary(entry => $"k{entry.Index}", entry => entry.Item);
        doc.Set = [.. Some(Text)];
        doc.Lazy = Some(Text).Select(text => text);
        doc.Spot = new(Text());
        doc.Child = depth == 0 || Next(3) == 0 ? null : Doc(depth - 1);
        doc.Children = depth == 0
            ? []
            : [.. Some(() => IsNull() ? null : Next(6) == 0 ? doc.Child ?? Doc(0) : Doc(depth - 1))];
        return doc;
    }
}

internal class Doc
{
    public int Id { get; set; }

    public int Number { get; set; }

    public int? Maybe { get; set; }

    public string Name { get; set; } = "ok";

    public string? Note { get; set; }

    public ImmutableArray<string> Tags { get; set; } = [];

    public IList<int?>? Scores { get; set; }

    public Dictionary<string, string> Map { get; set; } = [];

    public HashSet<string> Set { get; set; } = [];

    public IEnumerable<string> Lazy { get; set; } = [];

    public Spot Spot { get; set; } = new("ok");

    public Doc? Child { get; set; }

    public List<Doc> Children { get; set; } = [];

    public int Twice => 2 * Number;

    public string Caption => Note!;

    public sealed override string ToString() => $"Doc {Id}";
}

internal sealed class SubDoc : Doc
{
    public string Extra { get; set; } = "ok";
}

internal readonly record struct Spot(string Label);
