using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Time.Testing;

namespace Attestor.Fluent.Tests.Queries;

/// <summary>A query must return just the rows that <c>IsValid</c> accepts, in each database.</summary>
public abstract class DatabaseTests
{
    private static readonly AttestOptions Noon = new() { TimeProvider = new FakeTimeProvider(GeneratedQueries.Now) };

    private Account[] rows;

    protected abstract bool HasNaN { get; }

    [OneTimeSetUp]
    public void Fill()
    {
        var generated = new GeneratedQueries(0);
        rows = [.. Enumerable.Range(0, 150).Select(_ => generated.Row(HasNaN))];
        using var ledger = Open();
        ledger.Database.EnsureDeleted();
        ledger.Database.EnsureCreated();
        ledger.AddRange(rows);
        ledger.SaveChanges();
    }

    [Test]
    public void Generated_policies_select_the_rows_that_they_accept()
    {
        using var ledger = Open();
        var dividing = 0;
        for (var seed = 1UL; seed <= 300; seed++)
        {
            var policy = new GeneratedQueries(seed).Accounts();
            var options = seed % 2 == 0 ? Noon : Noon with { Context = "a" };
            var expected = Ids(rows.Where(row => policy.IsValid(row, options)));

            ledger.Accounts.Where(policy, options).Select(row => row.Id).AsEnumerable().Order().ToArray()
                .ShouldBe(expected, $"seed {seed}: {policy.ToExpression(options)}");
            Ids(rows.AsQueryable().Where(policy, options)).ShouldBe(expected, $"seed {seed}, in memory");
            dividing += expected.Length is > 0 and < 150 ? 1 : 0;
        }

        dividing.ShouldBeGreaterThan(200);
    }

    [Test]
    public void Text_is_ordered_and_matched_when_the_meaning_of_the_database_is_asked_for()
    {
        var schema =
            EntitySchema<Account>.Attribute(x => x.Name).Matches("a|ab").ContainsMatch("b").GreaterThan("a").Build();
        using var ledger = Open();

        ledger.Accounts.Where(schema, meaning: QueryMeaning.Database).Select(row => row.Name).Distinct()
            .ShouldBe(["ab"]);
    }

    [Test]
    public void A_query_that_is_kept_reads_the_clock_each_time_that_it_runs()
    {
        var clock = new FakeTimeProvider(GeneratedQueries.Now.AddHours(-1));
        using var ledger = Open();
        var past = ledger.Accounts.Where(
            EntitySchema<Account>.Attribute(x => x.Seen).InPast().Build(), new() { TimeProvider = clock });

        past.Count().ShouldBe(0);
        clock.Advance(TimeSpan.FromHours(2));
        past.Count().ShouldBe(rows.Length);
    }

    [Test]
    public void A_policy_of_a_base_keeps_the_type_of_the_rows()
    {
        using var ledger = Open();

        var staff =
            ledger.Companies.Where(Policy.Where<INamed>(named => named.Name == "a")).Sum(company => company.Staff);

        staff.ShouldBe(rows.OfType<Company>().Where(company => company.Name == "a").Sum(company => company.Staff));
    }

    protected abstract Ledger Open();

    private static int[] Ids(IEnumerable<Account> accounts) => [.. accounts.Select(account => account.Id).Order()];
}

public sealed class SqliteTests : DatabaseTests, IDisposable
{
    private readonly SqliteConnection connection = new("Data Source=:memory:");

    public SqliteTests() => connection.Open();

    protected override bool HasNaN => false;

    public void Dispose() => connection.Dispose();

    protected override Ledger Open() => new(new DbContextOptionsBuilder<Ledger>().UseSqlite(connection).Options);
}

/// <summary><c>.ci/postgres</c> starts a server for these, and runs them.</summary>
[Explicit]
[Category("PostgreSQL")]
public sealed class PostgresTests : DatabaseTests
{
    protected override bool HasNaN => true;

    protected override Ledger Open() => new(new DbContextOptionsBuilder<Ledger>()
        .UseNpgsql(Environment.GetEnvironmentVariable("ATTESTOR_POSTGRES")
            ?? throw new InvalidOperationException("Run .ci/postgres, which sets ATTESTOR_POSTGRES."))
        .Options);
}
