namespace Attestor.Fluent.Tests.JsonSchema;

/// <summary>Makes random schemas of <see cref="Sample"/>; if <paramref name="isExpressible"/>, only from what JSON Schema can say.</summary>
internal sealed class SchemaGenerator(Random random, bool isExpressible)
{
    public EntitySchema<Sample> Next()
    {
        EntitySchema<Sample>? self = null;
        var (part, isPinned) = (Parts(), Chance(0.3));
        SchemaBuilder<Sample> chain = EntitySchema<Sample>.Define();
        chain = Traits(Follow(chain.Attribute(x => x.Name), Text, 0.2), "ab");
        chain = Traits(Normalized(Follow(chain.Attribute(x => x.Text), Text, 0.4)), "b");
        chain = Traits(Follow(chain.Attribute(x => x.Number), () => Policy.For<int?>().Follow(Number()).Follow(Presence<int?>()), 0.3), 4);
        chain = Traits(Follow(chain.Attribute(x => x.Tags), Tags, 0.3), ["a", "a"]);
        chain = Follow(chain.Attribute(x => x.Scores), Scores, 0.3);
        chain = Follow(chain.Attribute(x => x.Codes), Codes, 0.3);
        chain = Follow(Modified(chain.Attribute(x => x.Part).Follow(Pinned(part))), () => Composite(Parts), 0.3);
        chain = Modified(chain.Attribute(x => x.Parts).Each(Chance(0.3) ? part & Composite(Parts) : part));
        chain = Follow(Modified(chain.Attribute(x => x.Figure).Follow(Figures())), () => Composite(Figures), 0.2);
        chain = Modified(chain.Attribute(x => x.Next).Follow(() => isPinned ? self!.InContext("b") : self));
        chain = Traits(Follow(chain.Attribute(x => x.Color), Colors, 0.2), Color.Blue);
        chain = Traits(Follow(chain.Attribute(x => x.Count), Number, 0.2), 1);
        return self = (Chance(0.3) ? Modified(chain.Ensure(Composite(Fragment))) : chain).Build();
    }

    private bool Chance(double chance) => random.NextDouble() < chance;

    private bool Beyond(double chance) => !isExpressible && Chance(chance);

    private T Pick<T>(params Func<T>[] makers) => makers[random.Next(makers.Length)]();

    private Policy<T> Pinned<T>(Policy<T> policy) => Chance(0.2) ? policy.InContext(Chance(0.5) ? "a" : "b") : policy;

    private AttributeBuilder<T, TValue> Follow<T, TValue, TTarget>(AttributeBuilder<T, TValue> chain, Func<Policy<TTarget>> make, double chance)
    {
        while (Chance(chance))
        {
            var policy = make();
            chain = Modified(chain.Follow(() => policy));
            chain = Beyond(0.15) ? chain.When(entity => entity!.ToString()!.Length % 2 == 0) : chain;
        }

        return chain;
    }

    private TChain Modified<TChain>(TChain chain)
        where TChain : IChain => random.Next(14) switch
        {
            0 => chain.Only("a"),
            1 => chain.Except("a"),
            2 => chain.AsWarning(),
            3 => chain.Guard(),
            4 or 5 when !isExpressible => chain.Guard().AsWarning(),
            _ => chain,
        };

    private AttributeBuilder<Sample, TValue> Traits<TValue>(AttributeBuilder<Sample, TValue> chain, TValue value) => random.Next(12) switch
    {
        0 or 1 => chain.Default(value),
        2 => chain.Optional(),
        3 => chain.CreateOnly(),
        4 => chain.WriteOnly(),
        5 when !isExpressible => chain.Default(() => value),
        6 when !isExpressible => chain.Default(value).ReadOnly(),
        7 when !isExpressible => chain.Writer((TValue _) => value),
        8 when !isExpressible => chain.Strict().Writer((TValue _) => value),
        9 when !isExpressible => chain.Reader((TValue stored) => $"<{stored}>"),
        _ => chain,
    };

    private AttributeBuilder<Sample, string?> Normalized(AttributeBuilder<Sample, string?> chain) =>
        Beyond(0.15) ? chain.Trim().Lowercase() : Beyond(0.15) ? chain.BlankAsNull() : chain;

    private Policy<T> Composite<T>(Func<Policy<T>> leaf) => Composite(leaf, depth: 2);

    private Policy<T> Composite<T>(Func<Policy<T>> leaf, int depth)
    {
        Policy<T> Inner() => Composite(leaf, depth - 1);
        return (depth == 0 ? -1 : random.Next(10)) switch
        {
            0 => Inner() & Inner(),
            1 or 2 => Inner() | Inner(),
            3 => Chance(0.5) ? Inner() ^ Inner() : Inner().Xor(Inner(), Inner()),
            4 => !Inner(),
            5 => Modified(Policy.For<T>().Follow(Pinned(Inner()))).Follow(Inner()).Named("named"),
            _ => Beyond(0.2) ? Policy.Of<T>(value => value!.ToString()!.Length % 2 == 0) : leaf(),
        };
    }

    private Policy<T> Presence<T>() => Chance(0.3) ? Policy.For<T>().Required() : Chance(0.1) ? Policy.For<T>().Absent() : Policy.For<T>();

    private Policy<string?> Text() => Composite(() => Pick<Policy<string?>>(
        () => Policy.For<string?>().MinLength(random.Next(3)),
        () => Policy.For<string?>().MaxLength(random.Next(1, 4)),
        () => Policy.For<string?>().Matches(Chance(0.5) ? "[a-c]*" : "a.*|b"),
        () => Policy.For<string?>().NotBlank(),
        () => Policy.For<string?>().OneOf("a", "ab", "b", ""),
        () => Policy.For<string?>().NotEqualTo("a"),
        () => Beyond(1) ? Policy.For<string?>().Email() : Presence<string?>(),
        () => Beyond(1) ? Number().For<string?>(text => text!.Length) : Presence<string?>()));

    private Policy<int> Number() => Composite(() => Pick<Policy<int>>(
        () => Policy.For<int>().AtLeast(random.Next(3)),
        () => Policy.For<int>().GreaterThan(random.Next(-1, 2)).AtLeast(random.Next(2)),
        () => Policy.For<int>().LessThan(random.Next(3, 7)),
        () => Policy.For<int>().Between(1, random.Next(2, 6)),
        () => Policy.For<int>().MultipleOf(2),
        () => Policy.For<int>().NoneOf(1, 3),
        () => Policy.For<int>().NotDefault()));

    private Policy<Color> Colors() => Composite(() => Pick<Policy<Color>>(
        () => Policy.For<Color>().OneOf(Color.Red, Color.Green),
        () => Policy.For<Color>().NotEqualTo(Color.Green),
        () => Policy.For<Color>().DefinedEnum()));

    private Policy<List<string?>?> Tags() => Composite(() => Pick(
        () => Policy.For<List<string?>?>().MinCount(1),
        () => Policy.For<List<string?>?>().MaxCount(2),
        () => Policy.For<List<string?>?>().Unique(),
        () => Policy.For<List<string?>?>().Each(Text()),
        Presence<List<string?>?>));

    private Policy<Dictionary<string, int>> Scores() => Composite(() => Pick<Policy<Dictionary<string, int>>>(
        () => Policy.For<Dictionary<string, int>>().MinCount(1),
        () => Policy.For<Dictionary<string, int>>().MaxCount(1),
        () => Policy.For<Dictionary<string, int>>().Each(Number())));

    private Policy<HashSet<int>> Codes() => Composite(() => Pick<Policy<HashSet<int>>>(
        () => Policy.For<HashSet<int>>().MinCount(Beyond(0.5) ? 2 : 1),
        () => Beyond(1) ? Policy.For<HashSet<int>>().MaxCount(1).Unique() : Policy.For<HashSet<int>>(),
        () => Policy.For<HashSet<int>>().Each(Number())));

    private EntitySchema<Part> Parts() => Follow(Follow(EntitySchema<Part>.Attribute(x => x.Code), Text, 0.4).Attribute(x => x.Size), Number, 0.4).Build();

    private EntitySchema<Figure> Figures() => Follow(EntitySchema<Figure>.Attribute(x => x.Rank), Number, 0.3)
        .Discriminator("kind")
        .Case("circle", Follow(EntitySchema<Circle>.Attribute(x => x.Radius), Number, 0.4).Build())
        .Case("square", Follow(EntitySchema<Square>.Attribute(x => x.Note), Text, 0.4).Build())
        .Build();

    /// <summary>A schema of one member, for a rule on the whole entity.</summary>
    private Policy<Sample> Fragment() => Pick(
        () => EntitySchema<Sample>.Attribute(x => x.Text).Follow(Text()).Build(),
        () => EntitySchema<Sample>.Attribute(x => x.Number).Required().Build(),
        () => EntitySchema<Sample>.Attribute(x => x.Count).Follow(Number()).Build(),
        () => EntitySchema<Sample>.Attribute(x => x.Scores).Follow(Scores()).Build(),
        () => EntitySchema<Sample>.Attribute(x => x.Part).Follow(Parts()).Build());
}
