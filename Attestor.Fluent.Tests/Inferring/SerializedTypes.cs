using System.Collections;
using System.Collections.Concurrent;
using System.Collections.ObjectModel;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using CsCheck;

namespace Attestor.Fluent.Tests.Inferring;

/// <summary>Types as applications have them, each with a generator of its values.</summary>
internal static class SerializedTypes
{
    private static readonly Gen<string> Text = Gen.OneOf("", " ", "a", "1", "null", "<é\"😀>", "2030-01-01");
    private static readonly Gen<string> Key = Gen.OneOf("a", "A", "b_c", "x.y", "");
    private static readonly Gen<int> Number = Gen.OneOf(Gen.Int[-1, 1], Gen.Int);
    private static readonly Gen<decimal> Amount = Gen.Int.Select(cents => cents / 100m);
    private static readonly Gen<Line> Lines = Gen.Select(Text, Number, (sku, count) => new Line(sku, count));
    private static readonly Gen<Size> Sizes = Gen.Select(Number, Number, (width, height) => new Size(width, height));

    private static readonly Gen<Animal> Animals = Gen.OneOf<Animal>(
        Gen.Select(Text, Lines, (name, toy) => new Dog(name, toy)),
        Gen.Select(Text, Lines, Number, (name, toy, weeks) => new Puppy(name, toy, weeks)),
        Gen.Select(Text, Gen.Bool, (name, isIndoor) => new Cat(name) { IsIndoor = isIndoor }));

    private static readonly Gen<IShape> Shapes = Gen.OneOf<IShape>(
        Number.Select(radius => new Circle(radius)), Sizes.Select(size => new Box { Size = size }));

    private static readonly Gen<Folder> Folders = Gen.Recursive<Folder>((depth, inner) =>
        Gen.Select(Text, depth > 2 ? Gen.Const<Folder[]>([]) : inner.Array[0, 2], Gen.Bool, Folder.Of));

    public enum Level
    {
        Low,
        VeryHigh,
    }

    [Flags]
    public enum Rights
    {
        None = 0,
        Read = 1,
        Write = 2,
    }

    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
    [JsonDerivedType(typeof(Circle), "circle")]
    [JsonDerivedType(typeof(Box), "box")]
    public interface IShape
    {
        long Extent { get; }
    }

    public static IEnumerable<object> Generators =>
    [
        Lines,
        Sizes,
        Animals,
        Shapes,
        Folders,
        Gen.Select(
            Gen.Long, Gen.Double[-1e9, 1e9], Amount, Gen.Guid,
            Gen.Bool, Gen.Char['a', 'z'], Gen.Byte.Array[0, 4], Gen.UInt128,
            (a, b, c, d, e, f, g, h) => new Singles(a, b, c, d, e, f, g, h)),
        Gen.Select(Gen.DateTime, Gen.DateTimeOffset, Gen.DateOnly, Gen.TimeOnly, Gen.TimeSpan.Nullable(),
            (a, b, c, d, e) => new Times(DateTime.SpecifyKind(a, DateTimeKind.Utc), b, c, d, e)),
        Gen.Select(Gen.Enum<Level>(), Gen.Int[0, 3], Gen.Enum<Level>().Nullable(), Number,
            (a, b, c, d) => new Choices(a, (Rights)b, c, new() { [a] = d })),
        Gen.Select(
            Lines.Array[0, 3], Sizes.Nullable().Array[0, 2], Gen.Dictionary(Key, Lines.List[0, 2])[0, 2], Many.Of),
        Gen.Select(Lines.List[0, 2], Number, Sizes.Nullable(),
            (lines, total, size) => new Page<Page<Line>, Size?>([new(lines, total)], size)),
        Gen.Select(Text, Number, Lines.Null(), Lines.Array[0, 2], Settings.Of),
        Gen.Select(Text, Number, Text, Amount, Derived.Of),
        Gen.Select(Text, Number, Amount, (a, b, c) => new Guarded($"#{a}", b) { Fee = c }),
        Gen.Select(Number, Text, (x, name) => new Fields { X = x, Name = name, Pair = new(name, new(name, x)) }),
        Gen.Select(Animals.List[0, 3], Shapes.Null(), (animals, shape) => new Zoo(animals, shape)),
        Gen.Select(Text, Number, (text, number) => new Trees(
            JsonSerializer.SerializeToElement(new[] { text }), new() { [text] = number }, new[] { number }, new(
                "https://a.example/b"), new(1, 2))),
        Gen.Select(Key, Gen.Long, Gen.OneOf(1.5, double.NaN), (key, id, ratio) => new Unusual(
            [new(key, 1), new(key, 2)], new() { [key] = id }, new[] { ratio.GetHashCode() }, [id], ratio)),
    ];

    public sealed record Unusual(
        List<KeyValuePair<string, int>> Pairs,
        Hashtable Table,
        Memory<int> Memory,
        [property: JsonNumberHandling(JsonNumberHandling.WriteAsString)] long[] Ids,
        [property: JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)] double? Ratio);

    public sealed record Line(string Sku, int Count);

    public readonly record struct Size(int Width, int Height)
    {
        public long Area => (long)Width * Height;
    }

    public sealed record Singles(long A, double B, decimal C, Guid D, bool E, char F, byte[] G, UInt128 H);

    public sealed record Times(DateTime At, DateTimeOffset Instant, DateOnly Day, TimeOnly Time, TimeSpan? Length);

    public sealed record Choices(Level Level, Rights Rights, Level? Maybe, Dictionary<Level, int> Counts);

    public sealed record Page<T>(IReadOnlyList<T> Items, int Total);

    public sealed record Page<T, TCursor>(List<T> Items, TCursor Next);

    public sealed record Trees(JsonElement Element, JsonObject Node, object Any, Uri Link, Version Version);

    public sealed record Zoo(List<Animal> Animals, IShape? Pen);

    public sealed record Circle(int Radius) : IShape
    {
        public long Extent => 2L * Radius;
    }

    public sealed class Box : IShape
    {
        public Size Size { get; set; }

        public long Extent => Size.Width;
    }

    [JsonDerivedType(typeof(Puppy), "puppy")]
    [JsonDerivedType(typeof(Dog), "dog")]
    [JsonDerivedType(typeof(Cat), "cat")]
    public abstract class Animal(string name)
    {
        public string Name { get; } = name;

        public abstract int Legs { get; }
    }

    public class Dog(string name, Line toy) : Animal(name)
    {
        public Line Toy => toy;

        public override int Legs => 4;
    }

    public sealed class Puppy(string name, Line toy, int weeks) : Dog(name, toy)
    {
        public int Weeks { get; } = weeks;
    }

    public sealed class Cat(string name) : Animal(name)
    {
        public bool IsIndoor { get; init; }

        public override int Legs => 4;
    }

    public sealed class Folder
    {
        public required string Name { get; init; }

        public List<Folder> Folders { get; set; } = [];

        public Shortcut? Shortcut { get; set; }

        public static Folder Of(string name, Folder[] folders, bool hasShortcut) => new()
        {
            Name = name,
            Folders = [.. folders],
            Shortcut = hasShortcut ? new(folders.FirstOrDefault()) : null,
        };
    }

    public sealed record Shortcut(Folder? Target);

    public sealed class Many
    {
        public Line[] Array { get; set; }

        public IEnumerable<Line> Sequence { get; set; }

        public ImmutableArray<Line> Immutable { get; set; }

        public ObservableCollection<Line> Observable { get; set; }

        public ISet<Line> Set { get; set; }

        public Queue<Line> Queue { get; set; }

        public List<Size?[]> Rows { get; set; }

        public IReadOnlyDictionary<string, List<Line>> ByKey { get; set; }

        public ConcurrentDictionary<int, Line> ByNumber { get; set; }

        public Basket Own { get; set; }

        public static Many Of(Line[] lines, Size?[] sizes, Dictionary<string, List<Line>> byKey) => new()
        {
            Array = lines,
            Sequence = lines.Reverse(),
            Immutable = [.. lines],
            Observable = [.. lines],
            Set = lines.ToHashSet(),
            Queue = new(lines),
            Rows = [sizes, []],
            ByKey = byKey,
            ByNumber = new(lines.Take(1).ToDictionary(line => line.Count)),
            Own = [.. lines],
        };
    }

    public sealed class Basket : List<Line>;

    public sealed class Settings
    {
        [JsonPropertyName("display-name")]
        [JsonPropertyOrder(1)]
        public string Name { get; set; } = "none";

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        public int Retries { get; set; }

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public Line? Extra { get; set; }

        public List<Line> Lines { get; } = [new("initial", 1)];

        public int Count => Lines.Count;

        public static Settings Of(string name, int retries, Line? extra, Line[] lines)
        {
            var settings = new Settings { Name = name, Retries = retries, Extra = extra };
            settings.Lines.Clear();
            settings.Lines.AddRange(lines);
            return settings;
        }
    }

    public abstract class Audited<TId>
    {
        public TId Id { get; set; }

        public virtual string Note { get; set; }

        public int Code { get; set; }

        [JsonInclude]
        protected decimal Weight { get; set; }
    }

    public sealed class Derived : Audited<int>
    {
        public override string Note { get; set; }

        public new string Code { get; set; }

        [JsonInclude]
        public string Token { get; private set; }

        public static Derived Of(string note, int id, string code, decimal weight) =>
            new() { Id = id, Note = note, Code = code, Token = code, Weight = weight };
    }

    public sealed class Guarded
    {
        public Guarded() => Code = "#";

        [JsonConstructor]
        public Guarded(string code, int count)
        {
            ArgumentException.ThrowIfNullOrEmpty(code);
            Code = code;
            Count = count;
        }

        public string Code { get; }

        public int Count { get; private set; }

        public decimal Fee { get; init; } = 5;

        public char Mark => Code[0];
    }

    public struct Fields
    {
        [JsonInclude]
        public int X;

        public string Name { get; set; }

        public KeyValuePair<string, Line> Pair { get; set; }
    }
}
