using CsCheck;

namespace Attestor.Fluent.Tests.Validation;

/// <summary>Makes random schemas and values. The same seed gives the same rules, whether its lambdas are declared as synchronous or not.</summary>
internal sealed class GeneratedSchemas(ulong seed, bool isAsync)
{
    public static readonly string[] Contexts = ["all", "a", "b", "unknown"];

    private readonly PCG random = new(1, seed);
    private int lambdas;

    /// <summary>The lambdas that have run, in order, each with what it was given.</summary>
    public List<string> Calls { get; } = [];

    public EntitySchema<Doc> Schema(int depth = 2)
    {
        var chain = EntitySchema<Doc>.Define();
        for (var steps = 1 + Next(4); steps > 0; steps--)
        {
            chain = Next(depth > 0 ? 12 : 9) switch
            {
                0 => Modified(chain.Attribute(x => x.Number).Follow(Numbers(2))),
                1 => Modified(chain.Attribute(x => x.Maybe).Follow(Numbers(2))),
                2 => Modified(Modified(chain.Attribute(x => x.Name).Follow(Texts(2))).MaxLength(2)),
                3 => Modified(chain.Attribute(x => x.Note).Follow(Texts(2))),
                4 => Modified(Modified(chain.Attribute(x => x.Tags).MaxCount(2)).Each(Texts(1))),
                5 => Modified(chain.Attribute(x => x.Scores).Each(Numbers(1))),
                6 => Modified(chain.Ensure(Lambda<Doc>(doc => doc.Number != 3))),
                7 => Modified(Pair(chain.Attribute(x => x.Maybe).Required())),
                8 => Modified(chain.Attribute(x => x.Map).Each(Texts(1))).Attribute(x => x.Twice).AtMost(8),
                9 => Modified(chain.Attribute(x => x.Child).Follow(Lazily(Docs(depth - 1)))),
                10 => Modified(chain.Attribute(x => x.Children).Each(Docs(depth - 1))),
                _ => Modified(chain.Subtype(EntitySchema<SubDoc>.Attribute(x => x.Extra).Follow(Texts(0)).Include(Schema(0)).Build())),
            };
        }

        return chain.Build();
    }

    public Doc Value(int depth = 2)
    {
        string Text() => Next(12) switch { 0 => null, 1 => " ", 2 => "long", _ => "ok" };
        int Number() => Next(6) == 0 ? Next(7) : 2;
        T[] Some<T>(Func<T> item) => [.. Enumerable.Range(0, Next(7) / 2).Select(_ => item())];
        return (Next(3) == 0 ? new SubDoc { Extra = Text() } : new Doc()) with
        {
            Number = Number(),
            Maybe = Next(5) == 0 ? null : Number(),
            Name = Text(),
            Note = Text(),
            Tags = Next(15) == 0 ? default : [.. Some(Text)],
            Scores = Next(5) == 0 ? null : Some(() => Next(6) == 0 ? (int?)null : Number()),
            Map = Some(Text).Index().ToDictionary(entry => $"k{entry.Index}", entry => entry.Item),
            Child = depth == 0 || Next(3) == 0 ? null : Value(depth - 1),
            Children = depth == 0 ? [] : [.. Some(() => Next(15) == 0 ? null : Value(depth - 1))],
        };
    }

    public AttestOptions Options() => new() { Context = Contexts[Next(4)], StopAtFirstFailure = Next(5) == 0, MaxDepth = Next(8) == 0 ? 2 : 64 };

    private static Func<Policy<Doc>> Lazily(Policy<Doc> policy) => () => policy;

    private int Next(int bound) => (int)random.Next((uint)bound);

    private Policy<Doc> Docs(int depth) => Tree(1, () => Schema(depth));

    private Policy<int> Numbers(int depth) => Tree(depth, () => Next(5) switch
    {
        0 => Lambda<int>(number => number % 2 == 0),
        1 => Modified(Modified(Policy.For<int>().Required()).Between(1, 4)),
        _ => Modified(Policy.For<int>().AtLeast(Next(3))),
    });

    private Policy<string> Texts(int depth) => Tree(depth, () => Next(6) switch
    {
        0 => Lambda<string>(text => text.Length == 2),
        1 => Numbers(0).For((string text) => text.Length),
        2 => Policy.For<string>().MaxLength(3),
        _ => Modified(Modified(Policy.For<string>().NotBlank()).MaxLength(3)),
    });

    private Policy<T> Tree<T>(int depth, Func<Policy<T>> leaf) => Next(depth == 0 ? 1 : 12) switch
    {
        1 or 2 => Tree(depth - 1, leaf) & Tree(depth - 1, leaf),
        3 or 4 => Tree(depth - 1, leaf) | Tree(depth - 1, leaf),
        5 => Tree(depth - 1, leaf).Xor(Tree(depth - 1, leaf), !leaf()),
        6 => !!Tree(depth - 1, leaf),
        7 => Tree(depth - 1, leaf).Or().Not(leaf()).Named("named"),
        8 => Tree(depth - 1, leaf).InContext("a"),
        _ => leaf(),
    };

    private Policy<T> Lambda<T>(Func<T, bool> test)
    {
        var rule = Logged(test);
        return isAsync ? Policy.OfAsync<T>((value, _) => Later(rule(value)), "lambda") : Policy.Of(rule, "lambda");
    }

    private AttributeBuilder<Doc, int?> Pair(AttributeBuilder<Doc, int?> chain)
    {
        var rule = Logged<(int Number, int? Maybe)>(pair => !(pair.Maybe > pair.Number));
        return isAsync ? chain.ValidateAsync((doc, maybe, _) => Later(rule((doc.Number, maybe)))) : chain.Validate((doc, maybe) => rule((doc.Number, maybe)));
    }

    private Func<T, bool> Logged<T>(Func<T, bool> test)
    {
        var id = lambdas++;
        return value =>
        {
            Calls.Add($"{id}({(value is Doc doc ? doc.Number : value)})");
            return test(value);
        };
    }

    private static async Task<bool> Later(bool answer)
    {
        await Task.Yield();
        return answer;
    }

    private TChain Modified<TChain>(TChain chain)
        where TChain : IChain => Next(16) switch
        {
            0 => Modified(chain.Only(Contexts[Next(3)])),
            1 => Modified(chain.Except(Contexts[Next(3)])),
            2 => Modified(chain.AsWarning()),
            3 => Modified(chain.Guard()),
            4 => Modified(chain.Key("key")),
            5 => Modified(chain.Message("{label} {value}")),
            6 when chain is SchemaBuilder<Doc> schema => Modified((TChain)(object)schema.When(Logged<Doc>(doc => doc.Number == 2))),
            _ => chain,
        };

    internal record Doc
    {
        public int Number { get; init; }

        public int? Maybe { get; init; }

        public string Name { get; init; }

        public string? Note { get; init; }

        public ImmutableArray<string> Tags { get; init; }

        public IList<int?>? Scores { get; init; }

        public Dictionary<string, string> Map { get; init; }

        public Doc? Child { get; init; }

        public List<Doc> Children { get; init; }

        public int Twice => 2 * Number;

        public sealed override string ToString() => $"Doc {Number}";
    }

    internal sealed record SubDoc : Doc
    {
        public string Extra { get; init; }
    }
}
