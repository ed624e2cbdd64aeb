using CsCheck;

namespace Attestor.Fluent.Tests.Validation;

/// <summary>How the lambdas of a generated schema are declared.</summary>
internal enum Lambdas
{
    Synchronous,
    Asynchronous,

    /// <summary>The schema has built-in rules only.</summary>
    None,
}

/// <summary>
/// Makes random schemas of every kind of step. A seed gives the same rules with either kind of lambda.
/// </summary>
internal sealed class GeneratedSchemas(ulong seed, Lambdas lambdas)
{
    private readonly PCG random = new(1, seed);
    private EntitySchema<Doc> root;
    private int made;

    /// <summary>The lambdas that have run, in order, each with what it was given.</summary>
    public List<string> Calls { get; } = [];

    /// <summary>One schema in eight is too large for one compiled method.</summary>
    public EntitySchema<Doc> Schema() => root = Schema(depth: 2, steps: Next(8) == 0 ? 24 : 1 + Next(4));

    private static Func<Policy<Doc>> Lazily(Policy<Doc> policy) => () => policy;

    private static async Task<T> Later<T>(T answer)
    {
        await Task.Yield();
        return answer;
    }

    private int Next(int bound) => (int)random.Next((uint)bound);

    private EntitySchema<Doc> Schema(int depth, int steps)
    {
        var chain = EntitySchema<Doc>.Define();
        for (; steps > 0; steps--)
        {
            chain = Next(depth > 0 ? 3 : 2) == 2 ? NestedStep(chain, depth) : FlatStep(chain);
        }

        return chain.Build();
    }

    private SchemaBuilder<Doc> FlatStep(SchemaBuilder<Doc> chain) => Next(lambdas == Lambdas.None ? 18 : 25) switch
    {
        0 => Modified(chain.Attribute(x => x.Number).Follow(Numbers(2))),
        1 => Modified(chain.Attribute(x => x.Maybe).Follow(Numbers(2))),
        2 => Modified(Modified(chain.Attribute(x => x.Name).Follow(Texts(2))).MaxLength(2)),
        3 => Modified(chain.Attribute(x => x.Note).Follow(Texts(2))),
        4 => Modified(Modified(chain.Attribute(x => x.Tags).MaxCount(2)).Each(Texts(1))),
        5 => Modified(chain.Attribute(x => x.Scores).Each(Numbers(1))),
        6 => Modified(chain.Attribute(x => x.Map).Each(Texts(1))).Attribute(x => x.Twice).ReadOnly().AtMost(8),
        7 => Modified(Modified(chain.Attribute(x => x.Set).Each(Texts(1))).MaxCount(2)),
        8 => Modified(chain.Attribute(x => x.Maybe).AtMost(x => x.Number)),
        9 => Modified(chain.Attribute(x => x.Note).EqualTo(x => x.Name)),
        10 => Modified(chain.Attribute(x => x.Spot).Follow(Tree(1, Spots))),
        11 => Modified(chain.Attribute(x => x.Caption).ReadOnly().MaxLength(3)),
        12 => Modified(Modified(chain.Attribute(x => x.Name).Sensitive().NotBlank()).Matches("[a-z]+")),
        13 => Modified(Modified(chain.Attribute(x => x.Map).EachKey(Texts(1))).NotEmpty()),
        14 => Modified(Modified(chain.Attribute(x => x.Note).GuardAll().NotEmpty()).MaxLength(x => x.Number)),
        15 => Modified(Modified(chain.Attribute(x => x.Set).MinCount(x => x.Maybe)).NotEmpty()),
        16 => Modified(
            Modified(chain.Attribute(x => x.Child).Attribute(x => x.Child.Name).Follow(Texts(1))).NotBlank()),
        17 => Modified(chain.Attribute(x => x.Spot).Attribute(x => x.Spot.Label).EqualTo(x => x.Note)),
        18 => Modified(chain.Attribute(x => x.Number).Between(x => x.Twice - 6, x => x.Maybe + 1)),
        19 => Modified(Pair(Modified(chain.Attribute(x => x.Maybe).Required()))),
        20 => Modified(Modified(chain.Attribute(x => x.Lazy).Each(Texts(1))).MaxCount(2)),
        21 => Modified(chain.Ensure(x => x.Name, x => x.Child, Logged<string, Doc>((name, _) => name == "ok"))),
        22 => Modified(
            Modified(chain.Attribute(x => x.Name).MinLength(3).UnlessBlank()).AtMost((TimeProvider _) => "m")),
        23 => Modified(chain.Ensure(Lambda<Doc>(doc => doc.Number != 3))),
        _ => chain.When(Logged<Doc>(doc => doc.Maybe == 2), block => FlatStep(FlatStep(block))),
    };

    private SchemaBuilder<Doc> NestedStep(SchemaBuilder<Doc> chain, int depth) =>
        Next(lambdas == Lambdas.None ? 6 : 7) switch
        {
            0 => Modified(chain.Attribute(x => x.Child).Follow(Lazily(Docs(depth - 1)))),
            1 => Modified(chain.Attribute(x => x.Children).Each(Docs(depth - 1))),
            2 => Modified(chain.Attribute(x => x.Child).Follow(() => root)),
            3 => Modified(chain.Attribute(x => x.Children).Each(() => root)),
            4 => Modified(chain.Ensure(Docs(depth - 1))),
            5 => Modified(chain.Subtype(
                EntitySchema<SubDoc>.Attribute(x => x.Extra).Follow(Texts(0)).Include(Schema(0, 2)).Build())),
            _ => Modified(chain.Ensure(Docs(depth - 1).For((Doc doc) => doc.Child, "child"))),
        };

    private Policy<Doc> Docs(int depth) => Tree(1, () => Next(6) == 0 && lambdas != Lambdas.None
        ? Lambda<Doc>(doc => doc.Number == 2)
        : Schema(depth, 1 + Next(3)));

    private Policy<Spot> Spots() => Next(3) == 0 && lambdas != Lambdas.None
        ? Lambda<Spot>(spot => spot.Label != "long")
        : EntitySchema<Spot>.Attribute(x => x.Label).Follow(Texts(0)).Build();

    private Policy<int> Numbers(int depth) => Tree(depth, () => Next(lambdas == Lambdas.None ? 4 : 6) switch
    {
        0 => Modified(Modified(Policy.For<int>().Required()).Between(1, 4)),
        4 => Lambda<int>(number => number % 2 == 0),
        5 => Modified(Policy.For<int>().Satisfy(new OwnRule(Logged<int>(number => number < 4)))),
        _ => Modified(Policy.For<int>().AtLeast(Next(3))),
    });

    private Policy<string> Texts(int depth) => Tree(depth, () => Next(lambdas == Lambdas.None ? 4 : 6) switch
    {
        0 => Policy.For<string>().MaxLength(3),
        4 => Lambda<string>(text => text.Length == 2),
        5 => Numbers(0).For((string text) => text.Length),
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
        Verdict Judge(T value) =>
            rule(value) ? Verdict.Valid : Verdict.All(Verdict.Invalid("one"), Verdict.Invalid("two").At("x"));
        return (Next(4) == 0, lambdas == Lambdas.Asynchronous) switch
        {
            (false, false) => Policy.Of(rule, "lambda"),
            (false, true) => Policy.OfAsync<T>((value, _) => Later(rule(value)), "lambda"),
            (true, false) => Policy.Of<T>(Judge, "lambda"),
            (true, true) => Policy.OfAsync<T>((value, _) => Later(Judge(value)), "lambda"),
        };
    }

    private AttributeBuilder<Doc, int?> Pair(AttributeBuilder<Doc, int?> chain)
    {
        var rule = Logged<(int Number, int? Maybe)>(pair => !(pair.Maybe > pair.Number));
        return lambdas == Lambdas.Asynchronous
            ? chain.ValidateAsync((doc, maybe, _) => Later(rule((doc.Number, maybe))))
            : chain.Validate((doc, maybe) => rule((doc.Number, maybe)));
    }

    private Func<T, bool> Logged<T>(Func<T, bool> test)
    {
        var id = made++;
        return value =>
        {
            Calls.Add($"{id}({value})");
            return test(value);
        };
    }

    private Func<T1, T2, bool> Logged<T1, T2>(Func<T1, T2, bool> test)
    {
        var logged = Logged<(T1 First, T2 Second)>(pair => test(pair.First, pair.Second));
        return (first, second) => logged((first, second));
    }

    private TChain Modified<TChain>(TChain chain)
        where TChain : IChain => Next(18) switch
        {
            0 => Modified(chain.Only(GeneratedValues.Contexts[Next(3)])),
            1 => Modified(chain.Except(GeneratedValues.Contexts[Next(3)])),
            2 => Modified(chain.AsWarning()),
            3 => Modified(chain.Guard()),
            4 => Modified(chain.Key("key")),
            5 => Modified(chain.Message("{label} {value}")),
            6 or 7 when lambdas != Lambdas.None => Modified(Conditional(chain)),
            8 when chain is SchemaBuilder<Doc> schema => (TChain)(object)schema.Message(doc => $"{doc} {doc.Number}"),
            _ => chain,
        };

    private TChain Conditional<TChain>(TChain chain) => chain switch
    {
        SchemaBuilder<Doc> schema => (TChain)(object)Asking(schema),
        PolicyBuilder<int> policy => (TChain)(object)policy.Unless(Logged<int>(number => number == 0)),
        _ => chain,
    };

    private SchemaBuilder<Doc> Asking(SchemaBuilder<Doc> chain)
    {
        var isUsual = Logged<Doc>(doc => doc.Number == 2);
        return Next(5) switch
        {
            0 => chain.WhenValue(x => x.Name, Logged<string>(name => name == "ok")),
            1 => chain.When<TimeProvider>((_, doc) => isUsual(doc)),
            2 when lambdas == Lambdas.Asynchronous => chain.WhenAsync((doc, _) => Later(isUsual(doc))),
            _ => chain.When(isUsual),
        };
    }

    private sealed class OwnRule(Func<int, bool> test) : Rule<int>("own")
    {
        public override bool Test(int value) => test(value);
    }
}
