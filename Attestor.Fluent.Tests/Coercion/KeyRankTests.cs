using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class KeyRankTests
{
    private static readonly SchemaBuilder<Row> Chain = EntitySchema<Row>.Attribute(x => x.Id);

    private static readonly EntitySchema<Parcel> Parcels = EntitySchema<Parcel>
        .Attribute(x => x.Price)
        .Attribute(x => x.ShipTo)
        .Follow(EntitySchema<Place>.Attribute(x => x.Town).NotBlank().Attribute(x => x.Code).Build())
        .Build();

    [TestCase("id", "_id")]
    [TestCase("id", "ID")]
    [TestCase("Id", "_id")]
    [TestCase("i_d", "id_")]
    public void The_nearer_key_wins_in_either_order_and_every_source(string near, string far)
    {
        foreach (var pairs in new[] { [(near, "1"), (far, "x")], new[] { (far, "x"), (near, "1") } })
        {
            foreach (var report in FromEverySource(Chain.Build(), pairs))
            {
                report.Value.Id.ShouldBe(1);
            }
        }
    }

    [TestCase("_id")]
    [TestCase("ID")]
    public void Two_names_that_look_alike_each_get_their_own_key(string name)
    {
        var schema = Chain.Attribute(x => x.Other).Named(name).Build();

        FromEverySource(schema, (name, "2"), ("id", "1")).ShouldAllBe(report => report.Value == new Row(1, 2));
        FromEverySource(schema, ("id", "1")).ShouldAllBe(report => report.Value == new Row(1, null));
        schema.ParseJson(schema.ToJson(new(1, 2)), Rejecting).Value.ShouldBe(new(1, 2));
    }

    [Test]
    public void A_key_as_near_to_one_name_as_to_another_means_neither() =>
        Chain.Attribute(x => x.Other).Named("ID").Build().From("{'Id':1}", Rejecting)
            .ShouldFind("id:required Id:unknown_key");

    [Test]
    public void The_nearer_key_wins_inside_the_members_of_a_form() =>
        Parcels.ParseForm(Form("shipTo.town=Ely&_shipTo.town=x&ShipTo.code=7")).Value.ShipTo.ShouldBe(new("Ely", 7));

    [TestCase("page[size]", "page[size]")]
    [TestCase("page[size]", "Page.Size")]
    [TestCase("hub.mode", "hub.mode")]
    [TestCase("@odata.count", "@odata.count")]
    [TestCase("size[]", "size[]")]
    public void A_name_may_have_dots_and_brackets(string name, string key)
    {
        var schema = Chain.Attribute(x => x.Other).Named(name).Build();
        var nested = EntitySchema<Boxed<Row>>.Attribute(x => x.Value).Follow(schema).Build();

        schema.ParseForm(Form($"id=1&{key}=2"), Rejecting).Value.ShouldBe(new(1, 2));
        schema.Parse(Map(("id", 1), (key, 2)), Rejecting).Value.ShouldBe(new(1, 2));
        nested.ParseForm(Form($"value.id=1&value.{key}=2"), Rejecting).Value.Value.ShouldBe(new(1, 2));
    }

    [Test]
    public void A_byte_order_mark_is_no_part_of_a_key([Values("\uFEFFid", "\uFEFF\"id\"", "ï»¿Id")] string key)
    {
        Chain.Build().Parse(Map((key, 1)), Rejecting).Value.Id.ShouldBe(1);
        Chain.Build().ParseForm(Form($"{key}=1"), Rejecting).Value.Id.ShouldBe(1);
    }

    [Test]
    public void Columns_lead_into_nested_entities()
    {
        using var table = new System.Data.DataTable();
        table.Columns.AddRange([new("ShipTo.Town"), new("ShipTo.Code", typeof(long)), new("Price.Currency")]);
        table.Rows.Add("Ely", 7L, "EUR");
        table.Rows.Add(DBNull.Value, DBNull.Value, "EUR");
        table.Rows.Add("", 7L, "EUR");
        using var rows = table.CreateDataReader();

        rows.Read();
        Parcels.Parse(rows).Value.ShouldBe(new(null, new("Ely", 7)));
        rows.Read();
        Parcels.Parse(rows).Value.ShouldBe(new(null, null));
        rows.Read();
        Parcels.Parse(rows, Rejecting).ShouldFind("shipTo.town:not_blank [\"Price.Currency\"]:unknown_key");
    }

    [Test]
    public void Columns_lead_into_collections_and_patch_one_member()
    {
        BoxOf<int[]>().Parse(Map(("value[1]", 2), ("value[0]", "1"))).Value.Value.ShouldBe([1, 2]);
        Parcels.Patch(new(1, new("Ely", 7)), Map(("shipTo.code", 8))).Value.ShouldBe(new(1, new("Ely", 8)));
        Parcels.Patch(new(1, new("Ely", 7)), Map(("shipTo.town", ""))).ShouldFind("shipTo.town:not_blank");
    }

    private static Report<T>[] FromEverySource<T>(EntitySchema<T> schema, params (string Key, string Value)[] pairs) =>
    [
        schema.From($"{{{string.Join(',', pairs.Select(pair => $"'{pair.Key}':'{pair.Value}'"))}}}"),
        schema.Parse(pairs.Select(pair => KeyValuePair.Create(pair.Key, pair.Value))),
        schema.ParseForm(pairs.Select(pair => KeyValuePair.Create(pair.Key, pair.Value))),
    ];

    private sealed record Row(int Id, int? Other = null);

    private sealed record Place(string Town, int Code);

    private sealed record Parcel(decimal? Price, Place? ShipTo);
}
