using System.Globalization;
using Microsoft.Data.Sqlite;
using Sylvan.Data.Csv;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Sources;

public class RowsTests
{
    private static readonly EntitySchema<Place> Places =
        EntitySchema<Place>.Attribute(x => x.Town).Attribute(x => x.Code).Build();

    private static readonly EntitySchema<Parcel> Parcels = EntitySchema<Parcel>
        .Attribute(x => x.Id).Alias("number").AtLeast(1)
        .Attribute(x => x.Note).Required().Only("strict")
        .Attribute(x => x.To).Follow(Places)
        .Attribute(x => x.Stamp).ReadOnly()
        .Build();

    [Test]
    public void Rows_come_one_by_one_with_their_numbers()
    {
        using var csv = Csv("ID,to.town\n1,Metz\nx,\n0,Lyon");
        using var rows = Parcels.ParseRows(csv).GetEnumerator();

        rows.MoveNext().ShouldBeTrue();
        (rows.Current.Index, rows.Current.Line, rows.Current.Report.Value.To.Town).ShouldBe((0, 2, "Metz"));
        csv.RowNumber.ShouldBe(1);
        rows.MoveNext().ShouldBeTrue();
        rows.Current.Report.ShouldFind("id:invalid_format");
        rows.MoveNext().ShouldBeTrue();
        (rows.Current.Line, rows.Current.Report.Faults()).ShouldBe((4, "id:at_least"));
        rows.MoveNext().ShouldBeFalse();
    }

    [TestCase("id", "", "")]
    [TestCase("\uFEFFNumber,Note,to.town,to[code]", "", "")]
    [TestCase("note", "id:required", "")]
    [TestCase("id,to.code", "to.town:required", "")]
    [TestCase("id,number,Note,NOTE", "number:duplicate_key NOTE:duplicate_key", "")]
    [TestCase("_id,id,x,x,stamp,id.x", "", "_id x x stamp [\"id.x\"]")]
    public void The_header_is_judged_by_the_keys_of_the_schema(string columns, string faults, string unread)
    {
        var report = Parcels.ValidateHeader(columns.Split(','));

        report.ShouldFind(faults);
        string.Join(' ', report.Warnings.Select(warning => warning.Path)).ShouldBe(unread);
    }

    [Test]
    public void A_rule_that_refuses_null_needs_its_column_in_its_context() => Parcels
        .ValidateHeader(["id"], new() { Context = "strict", MessageCulture = CultureInfo.InvariantCulture })
        .Messages.ShouldBe(["The column note is missing."]);

    [Test]
    public async Task An_invalid_header_is_reported_once_in_place_of_the_rows()
    {
        var missing = Parcels.ParseRows(Csv("note\na\nb")).ShouldHaveSingleItem();
        var unknown = await Parcels.ParseRowsAsync(Csv("id,x\n1,a\n2,b"), Rejecting).SingleAsync();

        (missing.Index, missing.Line, missing.Report.Faults()).ShouldBe((-1, 1, "id:required"));
        unknown.Report.ShouldFind("x:unknown_key");
    }

    [Test]
    public void A_table_of_subtypes_has_the_columns_of_them_all()
    {
        var places = EntitySchema<Place>.Define().Include(Places).Discriminator("kind")
            .Case("plain", EntitySchema<Place>.Define().Build())
            .Case("port", EntitySchema<Port>.Attribute(x => x.Berths).Build())
            .Build();
        var rows = places.ParseRows(Csv("kind,town,berths\nplain,Metz,\nport,Brest,4"), Rejecting);

        rows.Select(row => row.Report.Value).ShouldBe([new("Metz", null), new Port("Brest", null, 4)]);
        places.ValidateHeader(["berths", "x"], Rejecting).ShouldFind("kind:required town:required x:unknown_key");
        places.ValidateHeader(["kind", "town"]).ShouldFind("");
    }

    [Test]
    public async Task A_database_is_read_asynchronously_until_the_call_is_canceled()
    {
        using var database = new SqliteConnection("Data Source=:memory:");
        database.Open();
        using var query = new SqliteCommand("SELECT 1 AS id, NULL AS note UNION ALL SELECT 2, 'b'", database);
        using var reader = query.ExecuteReader();
        using var cancellation = new CancellationTokenSource();
        await using var rows = Parcels.ParseRowsAsync(reader, null, cancellation.Token).GetAsyncEnumerator();

        Parcels.ValidateHeader(reader).Value.ShouldBe(["id", "note"]);
        (await rows.MoveNextAsync()).ShouldBeTrue();
        rows.Current.Report.Value.ShouldBe(new(1, null, null, null));
        await cancellation.CancelAsync();
        await Should.ThrowAsync<OperationCanceledException>(async () => await rows.MoveNextAsync());
    }

    private static CsvDataReader Csv(string text) => CsvDataReader.Create(new StringReader(text));

    private record Place(string Town, string? Code);

    private sealed record Port(string Town, string? Code, int Berths) : Place(Town, Code);

    private sealed record Parcel(int Id, string? Note, Place? To, string? Stamp);
}
