using System.Globalization;
using Microsoft.Data.Sqlite;
using Sylvan.Data.Csv;

namespace Attestor.Fluent.Tests.Coercion.Sources;

public class DataRecordTests
{
    private static readonly EntitySchema<Stock> Stocks = EntitySchema<Stock>
        .Attribute(x => x.Count).Attribute(x => x.Price).Attribute(x => x.IsSold).Attribute(x => x.Day).Attribute(x => x.Photo)
        .Build();

    [Test]
    public void The_storage_classes_of_sqlite_convert_to_the_declared_types()
    {
        var stock = Query("SELECT 7 AS count, 0.1 AS PRICE, 1 AS is_sold, '2026-03-04 00:00:00' AS day, x'01FF' AS photo, 9 AS other").Value;

        (stock with { Photo = null }).ShouldBe(new(7, 0.1m, true, new DateOnly(2026, 3, 4), null));
        stock.Photo.ShouldBe([1, 255]);
    }

    [Test]
    public void Null_and_a_missing_column_suit_only_optional_attributes()
    {
        Query("SELECT 1 AS count, 2 AS price, NULL AS is_sold").Value.ShouldBe(new(1, 2, null, null, null));
        Query("SELECT NULL AS count").Faults().ShouldBe("count:required price:required");
    }

    [TestCase("2147483648 AS count, 1 AS price", "count:out_of_range")]
    [TestCase("1.5 AS count, x'01' AS price", "count:invalid_format price:invalid_format")]
    [TestCase("1 AS count, 1 AS price, '2026-03-04 17:30:00' AS day", "day:invalid_format")]
    public void A_column_that_would_lose_something_is_refused(string columns, string expected) => Query($"SELECT {columns}").Faults().ShouldBe(expected);

    [Test]
    public void Each_row_of_a_csv_reader_has_its_own_report()
    {
        using var csv = CsvDataReader.Create(new StringReader("Count;Price;Is Sold;Day\n1.000;2,5;yes;04.03.2026\n2;3;;\nx;;no\n"));
        var german = new AttestOptions { InputCulture = CultureInfo.GetCultureInfo("de-DE") };
        List<Report<Stock>> reports = [];

        while (csv.Read())
        {
            reports.Add(Stocks.Parse(csv, german));
        }

        reports[0].Value.ShouldBe(new(1000, 2.5m, true, new DateOnly(2026, 3, 4), null));
        reports[1].Value.ShouldBe(new(2, 3, null, null, null));
        reports[2].Faults().ShouldBe("count:invalid_format price:required");
    }

    private static Report<Stock> Query(string sql)
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        using var row = command.ExecuteReader();
        row.Read().ShouldBeTrue();
        return Stocks.Parse(row);
    }

    private sealed record Stock(int Count, decimal Price, bool? IsSold, DateOnly? Day, byte[]? Photo);
}
