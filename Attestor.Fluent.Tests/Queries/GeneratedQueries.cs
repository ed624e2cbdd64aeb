using CsCheck;

namespace Attestor.Fluent.Tests.Queries;

/// <summary>Makes random policies of every kind that a query can have, and rows that lie on their edges.</summary>
internal sealed class GeneratedQueries(ulong seed)
{
    public static readonly DateTime Now = new(2030, 5, 1, 12, 0, 0, DateTimeKind.Utc);

    private static readonly string[] Texts =
        ["", " ", "\t", "\u00a0\u2003", "a", "A", " a", "ab", "😀", "😀😀", "é", "abc"];
    private static readonly decimal[] Amounts = [0, 0.5m, -0.5m, 1.25m, 1.250m, 9, 10, 10.005m, 100, -100];
    private static readonly double[] Scores = [0, 0.5, -1, 2, double.PositiveInfinity, double.NegativeInfinity];
    private static readonly Guid[] Teams = [Guid.Empty, Guid.AllBitsSet, new("0198c0de-0000-7000-8000-00000000000a")];

    private readonly PCG random = new(3, seed);

    /// <param name="hasNaN">Whether the database can store it.</param>
    public Account Row(bool hasNaN)
    {
        double? Score() => hasNaN && Next(5) == 0 ? double.NaN : Maybe(Pick(Scores));
        var row = Next(3) == 0 ? new Company { Staff = Maybe(Next(4)) } : new Account();
        row.Age = Next(7) - 2;
        row.Limit = Maybe(Next(4));
        row.Rank = (short)Next(5);
        row.Balance = Maybe(Pick(Amounts));
        row.Score = Score();
        row.Goal = Score();
        row.IsActive = Next(2) == 0;
        row.Name = Pick(Texts);
        row.Note = Next(4) == 0 ? null : Pick(Texts);
        row.Team = Maybe(Pick(Teams));
        row.Tier = Maybe(Pick(Tier.Basic, Tier.Gold, default));
        row.Rights = (Rights)Next(12);
        row.Day = (DayOfWeek)Next(7);
        row.Granted = (Rights)Next(12);
        row.Joined = Maybe(DateOnly.FromDateTime(Now).AddDays(Next(3) - 1));
        row.Seen = Now.AddSeconds(Next(3) - 1);
        row.Codes = [.. Some(() => Next(3))];
        row.Branch = Next(3) == 0 ? null : new() { Town = Next(4) == 0 ? null : Pick(Texts), Floor = Next(3) };
        row.Size = new() { Width = Next(3) };
        row.Entries = [.. Some(() => new Entry { Amount = Maybe(Next(4)), Text = Pick(Texts) })];
        return row;
    }

    public Policy<Account> Accounts() => Tree(2, () => Next(6) switch
    {
        0 => Policy.Where<Account>(account => account.Limit >= account.Age),
        1 => Numbers().ForExpression((Account account) => account.Age * 2),
        2 => Words().ForExpression((Account account) => account.Note),
        _ => Enumerable.Range(0, 1 + Next(2)).Aggregate(EntitySchema<Account>.Define(), (chain, _) => Step(chain))
            .Build(),
    });

    private SchemaBuilder<Account> Step(SchemaBuilder<Account> chain) => Next(26) switch
    {
        0 => Modified(Modified(chain.Attribute(x => x.Age).Follow(Numbers())).AtMost(x => x.Limit)),
        1 => Modified(Modified(chain.Attribute(x => x.Limit).Follow(Numbers())).NotEqualTo(x => x.Age)),
        2 => Modified(Modified(chain.Attribute(x => x.Note).Follow(Words())).MaxLength(x => x.Limit)),
        3 => Modified(Modified(chain.Attribute(x => x.Name).MinLength(2).UnlessBlank()).EqualTo(x => x.Note)),
        4 => Modified(Amount(chain.Attribute(x => x.Balance))),
        5 => Modified(Score(chain.Attribute(x => x.Score))),
        6 => Modified(Modified(chain.Attribute(x => x.Rank).MultipleOf(2)).Between(1, 3)),
        7 => Modified(Modified(chain.Attribute(x => x.Team).NotDefault()).OneOf(Teams[0], Teams[2])),
        8 => Modified(Modified(chain.Attribute(x => x.Tier).DefinedEnum()).AtLeast(Tier.Gold)),
        9 => Modified(chain.Attribute(x => x.Rights).DefinedEnum()),
        10 => Modified(
            Next(2) == 0 ? chain.Attribute(x => x.Joined).InPast() : chain.Attribute(x => x.Joined).InFuture()),
        11 => Modified(Modified(chain.Attribute(x => x.Seen).InFuture()).AtLeast(Now)),
        12 => Modified(Modified(chain.Attribute(x => x.Codes).Unique()).Each(Numbers())),
        13 => Modified(Modified(chain.Attribute(x => x.Entries).NotEmpty()).MaxCount(x => x.Limit)),
        14 => Modified(chain.Attribute(x => x.Entries).Each(Tree(1, Entries))),
        15 => Modified(chain.Attribute(x => x.Branch).Follow(Tree(1, Branches))),
        16 => Modified(
            chain.Attribute(x => x.Size).Follow(EntitySchema<Size>.Attribute(x => x.Width).Follow(Numbers()).Build())),
        17 => Modified(chain.Subtype(EntitySchema<Company>.Attribute(x => x.Staff).Follow(Numbers()).Build())),
        18 => Modified(Modified(chain.Attribute(x => x.Limit).ValidateExpression(limit => limit != 1))
            .ValidateExpression((account, limit) => limit > account.Rank)),
        19 => Modified(Modified(chain.Attribute(x => x.Branch.Town).Follow(Words())).Required()),
        20 => Modified(chain.Attribute(x => x.Branch.Floor).AtMost(x => x.Limit)),
        21 => Modified(
            Modified(chain.Attribute(x => x.Day).AtLeast(DayOfWeek.Tuesday)).Attribute(x => x.Granted).DefinedEnum()),
        22 => Modified(chain.Attribute(x => x.Scratch).Attribute(x => x.Age).AtLeast(x => x.Branch.Floor)),
        23 => chain.Include(EntitySchema<INamed>.Attribute(x => x.Name).Follow(Words()).Build()),
        24 => Modified(chain.Attribute(x => x.Entries.Count).Follow(Numbers())),
        _ => Modified(chain.Attribute(x => x.IsActive).NotEmpty().EnsureExpression(account => account.Age > 0)),
    };

    private AttributeBuilder<Account, decimal?> Amount(AttributeBuilder<Account, decimal?> chain) => Next(5) switch
    {
        0 => chain.GreaterThan(Pick(Amounts)),
        1 => chain.MultipleOf(0.25m),
        2 => chain.PrecisionScale(3, 2),
        3 => chain.NoneOf(1.25m, 10m),
        _ => chain.EqualTo(Pick(Amounts)),
    };

    private AttributeBuilder<Account, double?> Score(AttributeBuilder<Account, double?> chain) => Next(6) switch
    {
        0 => chain.AtLeast(Pick(Scores)),
        1 => chain.LessThan(Pick(Scores)),
        2 => chain.NotEqualTo(Pick(Scores)),
        3 => chain.EqualTo(x => x.Goal),
        4 => chain.NotEqualTo(x => x.Goal),
        _ => chain.AtMost(x => x.Goal),
    };

    private Policy<Entry> Entries() => Next(2) == 0
        ? EntitySchema<Entry>.Attribute(x => x.Amount).Follow(Numbers()).Build()
        : EntitySchema<Entry>.Attribute(x => x.Text).Follow(Words()).Build();

    private Policy<Branch> Branches() => Next(3) switch
    {
        0 => Policy.For<Branch>().Required(),
        1 => EntitySchema<Branch>.Attribute(x => x.Floor).Follow(Numbers()).Build(),
        _ => EntitySchema<Branch>.Attribute(x => x.Town).Follow(Words()).Build(),
    };

    private Policy<int> Numbers() => Tree(1, () => Modified(Next(7) switch
    {
        0 => Modified(Policy.For<int>().Required()).Between(1, 2),
        1 => Policy.For<int>().OneOf(0, 3),
        2 => Policy.For<int>().MultipleOf(2),
        3 => Policy.For<int>().Absent(),
        4 => Policy.For<int>().NotDefault().UnlessExpression(number => number > 1),
        5 => Policy.For<int>().EnsureExpression(number => number < 2),
        _ => Policy.For<int>().GreaterThan(Next(3)),
    }));

    private Policy<string> Words() => Tree(1, () => Modified(Next(5) switch
    {
        0 => Modified(Policy.For<string>().NotBlank()).MaxLength(1),
        1 => Policy.For<string>().Length(2),
        2 => Policy.For<string>().OneOf("a", "😀", ""),
        3 => Policy.For<string>().NotEqualTo("A").UnlessBlank(),
        _ => Policy.For<string>().NotEmpty(),
    }));

    private Policy<T> Tree<T>(int depth, Func<Policy<T>> leaf) => Next(depth == 0 ? 1 : 10) switch
    {
        1 => Tree(depth - 1, leaf) & Tree(depth - 1, leaf),
        2 => Tree(depth - 1, leaf) | Tree(depth - 1, leaf),
        3 => Tree(depth - 1, leaf).Xor(leaf(), leaf()),
        4 or 5 => !Tree(depth - 1, leaf),
        6 => Tree(depth - 1, leaf).InContext("a").Named("named"),
        _ => leaf(),
    };

    private TChain Modified<TChain>(TChain chain)
        where TChain : IChain => Next(16) switch
        {
            0 => chain.Only("a"),
            1 => chain.Except("a"),
            2 => chain.AsWarning(),
            3 => chain.Guard(),
            4 => chain.AsWarning().Guard(),
            5 => chain.Key("key"),
            6 when chain is SchemaBuilder<Account> schema =>
                Modified((TChain)(object)schema.WhenExpression(account => account.Limit > 1)),
            _ => chain,
        };

    private int Next(int bound) => (int)random.Next((uint)bound);

    private T Pick<T>(params T[] choices) => choices[Next(choices.Length)];

    private T? Maybe<T>(T value)
        where T : struct => Next(4) == 0 ? null : value;

    private IEnumerable<T> Some<T>(Func<T> item) => Enumerable.Range(0, Next(4)).Select(_ => item());
}
