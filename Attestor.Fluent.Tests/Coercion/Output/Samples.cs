using System.Collections;
using System.Collections.ObjectModel;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.Tests.Coercion.Output;

/// <summary>Random entities that hold every form of value, at typed places and at untyped ones.</summary>
internal sealed class Samples(int seed)
{
    private static readonly string[] Texts = ["", "a", "b", "Zoë", "<b>&", "\"\\\n", "日本", "😀", "a.b"];

    private static readonly EntitySchema<Point> Points =
        EntitySchema<Point>.Attribute(x => x.X).Attribute(x => x.Y).Named("<é>").Build();

    private static readonly EntitySchema<Pet> Pets = EntitySchema<Pet>
        .Attribute(x => x.Name)
        .Discriminator("kind")
        .Case("cät", EntitySchema<Cat>.Attribute(x => x.Lives).Build())
        .Case("<dog>", EntitySchema<Dog>.Attribute(x => x.Walk).Build())
        .Build();

    private readonly Random random = new(seed);

    public static EntitySchema<Sample> Schema { get; } = EntitySchema<Sample>
        .Attribute(x => x.Text)
        .Attribute(x => x.Secret).WriteOnly()
        .Attribute(x => x.Cents).Reader(cents => cents / 100m)
        .Attribute(x => x.Note).Strict().Reader((sample, note) => note ?? sample.Text)
        .Attribute(x => x.Count).Reader(count => new[] { count, null })
        .Attribute(x => x.Day)
        .Attribute(x => x.Ratio)
        .Attribute(x => x.Point).Follow(Points)
        .Attribute(x => x.Pets).Each(Pets)
        .Attribute(x => x.Numbers)
        .Attribute(x => x.Rows)
        .Attribute(x => x.Days)
        .Attribute(x => x.Element)
        .Attribute(x => x.Any)
        .Attribute(x => x.Parts).Each(() => Schema)
        .Build();

    public Sample Next(int depth = 2) => new(
        Text(),
        Text(),
        random.Next(1_000),
        Either<string?>(Text(), null),
        Either<int?>(random.Next(), null),
        Either<DayOfWeek?>(Day(), null),
        Either<double?>(random.NextDouble(), null),
        new(random.Next(), Text()),
        [.. Some(() => Either<Pet?>(new Cat(Text(), 9), new Dog(Text(), TimeSpan.FromMinutes(90)), null))],
        Either<ImmutableArray<long>>([.. Some(random.NextInt64)], default),
        Some(() => (Text(), Some(Text))).DistinctBy(row => row.Item1).ToDictionary(),
        new(Some(Day).Distinct().ToDictionary(day => day, _ => Either<decimal?>(1.50m, null))),
        Either(JsonElement.Parse("""{ "a": [1.0, "é<"] }"""), default),
        Any(3),
        depth == 0 ? [] : [.. Some(() => Next(depth - 1))]);

    private object? Any(int depth) => random.Next(depth == 0 ? 8 : 19) switch
    {
        0 => null,
        1 => Text(),
        2 => Either<object>(1, 2.5f, 3L, true, 'c', Day(), Guid.Empty, new DateOnly(2030, 1, 2), new byte[] { 251 }),
        3 => JsonNode.Parse("""[{ "b": null }]"""),
        4 => Either<object>(default(ImmutableArray<int>), default(ArraySegment<int>), new Nobody()),
        5 => new Own(Text()),
        6 => new[,] { { 1, 2 }, { 3, 4 } },
        7 => Either<object>(new HashSet<int> { 3, 1 }, ImmutableArray.Create("a"), new ArraySegment<int>([1])),
        8 => Some(() => Any(depth - 1)),
        9 => Some(() => Any(depth - 1)).ToList(),
        10 => new ArrayList(Some(() => Any(depth - 1))),
        11 => Some(() => Any(depth - 1)).Select(item => item),
        12 => Some(() => KeyValuePair.Create(Either("a", "b", null), Any(depth - 1))),
        13 => new Dictionary<object, object?> { [1] = Any(depth - 1), ["x"] = 2, ["1"] = Any(depth - 1) },
        14 => new Hashtable { [Text()] = Any(depth - 1) },
        15 => new ReadOnlyDictionary<int, object?>(Some(() => Any(depth - 1)).Index().ToDictionary()),
        16 => new Dictionary<string, int>(ReferenceEqualityComparer.Instance) { [new('a', 2)] = 1, [new('a', 2)] = 2 },
        17 => Either<object>(Keyed(() => -random.Next()), Keyed(random.NextInt64), Keyed(Id), Keyed(Date)),
        _ => new Dictionary<Guid, Own> { [Guid.Empty] = new(Text()) },
    };

    private T Either<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private T[] Some<T>(Func<T> make) => [.. Enumerable.Range(0, random.Next(4)).Select(_ => make())];

    private string Text() => Either(Texts);

    private Dictionary<T, int> Keyed<T>(Func<T> key) => Some(key).Distinct().ToDictionary(one => one, _ => 1);

    private Guid Id() => new(random.Next(), 10, 11, new byte[8]);

    private DateOnly Date() => DateOnly.FromDayNumber(random.Next(1_000_000));

    private DayOfWeek Day() => (DayOfWeek)random.Next(7);

    internal sealed record Sample(
        string Text,
        string Secret,
        int Cents,
        string? Note,
        int? Count,
        DayOfWeek? Day,
        double? Ratio,
        Point Point,
        IReadOnlyList<Pet?> Pets,
        ImmutableArray<long> Numbers,
        Dictionary<string, string[]> Rows,
        SortedDictionary<DayOfWeek, decimal?> Days,
        JsonElement Element,
        object? Any,
        List<Sample> Parts);

    internal readonly record struct Point(int X, string Y);

    internal abstract record Pet(string Name);

    private sealed record Cat(string Name, int Lives) : Pet(Name);

    private sealed record Dog(string Name, TimeSpan Walk) : Pet(Name);

    private sealed class Nobody : INullObject;

    private sealed record Own(string Name) : IHasSchema<Own>
    {
        public static EntitySchema<Own> Schema { get; } = EntitySchema<Own>.Attribute(x => x.Name).Build();
    }
}
