using System.Text.Json;
using System.Text.Json.Serialization;
using Attestor.Fluent.Tests.JsonSchema;
using NodaTime;
using NodaTime.Text;
using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

public class DeclaredConversionTests
{
    private static readonly LocalDate Day = new(2026, 3, 4);

    private static readonly ValueConversion Dates =
        ValueConversion.Of<LocalDate, DateOnly>(LocalDate.FromDateOnly, date => date.ToDateOnly());

    private static readonly ValueConversion Instants =
        ValueConversion.Of<Instant, DateTimeOffset>(Instant.FromDateTimeOffset, at => at.ToDateTimeOffset());

    private static readonly ValueConversion Periods = ValueConversion.Of<Period, string>(
        text => PeriodPattern.Roundtrip.Parse(text).Value, PeriodPattern.Roundtrip.Format);

    private static readonly ValueConversion Zones = ValueConversion.Of<DateTimeZone, string>(
        (id, out zone) => (zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(id)) is null
            ? Verdict.Invalid("unknown_zone")
            : Verdict.Valid,
        zone => zone.Id);

    private static readonly EntitySchema<Leg> Legs = EntitySchema<Leg>.Attribute(x => x.On).Build();

    private static readonly EntitySchema<Trip> Trips = EntitySchema<Trip>
        .Attribute(x => x.From)
        .Attribute(x => x.To)
        .Attribute(x => x.Rests)
        .Attribute(x => x.Stays)
        .Attribute(x => x.Zone)
        .Attribute(x => x.Legs).Each(Legs)
        .Attribute(x => x.Next).Follow(() => Trips)
        .Conversions(Dates, Periods, Zones)
        .Build();

    private static readonly string Json = Quoted(
        "{'from':'2026-03-04','to':'2026-03-05','rests':['2026-03-04',null],'stays':{'2026-03-04':'P2D'},"
        + "'zone':'Europe/Paris','legs':[{'on':'2026-03-04'}],'next':null}");

    [Test]
    public void One_conversion_serves_members_items_keys_and_nested_schemas() => ColdAndHot(() =>
    {
        var trip = Trips.ParseJson(Json).Value;

        (trip.From, trip.To, trip.Stays[Day], trip.Legs[0].On)
            .ShouldBe((Day, Day.PlusDays(1), Period.FromDays(2), Day));
        Trips.ToJson(trip).ShouldBe(Json);
        Trips.ToJson(Trips.Parse(Trips.Serialize(trip)).Value).ShouldBe(Json);
        JsonSerializer.Serialize(Trips.Serialize(trip)).ShouldBe(Json);
    });

    [Test]
    public void It_serves_forms_typed_values_and_patches()
    {
        var form = Form("from=4 Mar 2026&to=&rests=2026-03-04&stays[2026-03-04]= P2D &zone=UTC&legs[0].on=20260304");
        var trip = Trips.ParseForm(form).Value;

        (trip.From, trip.To, trip.Rests[0], trip.Stays[Day].Days).ShouldBe((Day, null, Day, 2));
        Trips.Patch(trip, Map(("to", Day))).Value.To.ShouldBe(Day);
        Trips.Patch(trip, Map(("to", new DateTime(2026, 3, 4)))).Value.To.ShouldBe(Day);
        Trips.Merge(trip, $"{{'next':{Json}}}").Value.Next.Legs[0].On.ShouldBe(Day);
    }

    [Test]
    public void What_it_refuses_is_a_violation_at_its_path() => Trips
        .From("{'from':'03/04/2026','rests':[5],'stays':{'2026-03-04':'x'},'zone':'Mars','legs':[{'on':null}]}")
        .ShouldFind("from:ambiguous rests[0]:invalid_format stays.2026-03-04:invalid_format zone:unknown_zone "
            + "legs[0].on:required");

    [Test]
    public void The_nearest_declaration_wins_and_a_nested_schema_is_not_changed()
    {
        var years = ValueConversion.Of<LocalDate, int>(year => new(year, 1, 1), date => date.Year);
        var own = EntitySchema<Leg>.Attribute(x => x.On).Conversions(years).Build();
        var outer = EntitySchema<Boxed<Leg>>.Attribute(x => x.Value).Follow(own).Conversions(Dates).Build();
        var single = EntitySchema<Leg>.Attribute(x => x.On).ConvertWith(years).Conversions(Dates).Build();

        outer.ToJson(new(new(Day))).ShouldBe(Quoted("{'value':{'on':2026}}"));
        single.ToJson(new(Day)).ShouldBe(Quoted("{'on':2026}"));
        ShouldBeMistake(() => Legs.From("{'on':'2026-03-04'}"), "Leg.On");
    }

    [Test]
    public void It_survives_Include_and_reaches_subtypes()
    {
        var legs = EntitySchema<Leg>.Define().Include(Legs).Conversions(Dates).Build();
        var flights = EntitySchema<Flight>.Attribute(x => x.Back).Build();
        var included = EntitySchema<Flight>.Define().Include(legs).Include(flights).Build();
        var cased = EntitySchema<Leg>.Define().Include(legs).Discriminator("by").Case("air", flights).Build();

        included.From("{'on':'2026-03-04','back':'2026-03-04'}").Value.ShouldBe(new(Day, Day));
        cased.ParseJson(cased.ToJson(new Flight(Day, Day))).Value.ShouldBe(new Flight(Day, Day));
    }

    [Test]
    public void A_notation_applies_to_the_type_on_the_wire()
    {
        var schema = EntitySchema<Boxed<Instant?>>.Attribute(x => x.Value).UnixSeconds().Conversions(Instants).Build();

        schema.From("{'value':60}").Value.Value.ShouldBe(Instant.FromUnixTimeSeconds(60));
        schema.ToJson(new(Instant.FromUnixTimeSeconds(60))).ShouldBe(Quoted("{'value':60}"));
    }

    [Test]
    public void A_json_converter_replaces_the_form_of_a_built_in_type()
    {
        var schema = EntitySchema<Boxed<List<decimal?>>>.Attribute(x => x.Value)
            .ConvertWith(ValueConversion.Of(new Cents()))
            .Build();
        var prices = schema.From("{'value':[1999,null]}").Value;

        prices.Value.ShouldBe([19.99m, null]);
        schema.ToJson(prices).ShouldBe(Quoted("{'value':[1999,null]}"));
        schema.Parse(schema.Serialize(prices)).Value.Value.ShouldBe(prices.Value);
        schema.ParseForm(Form("value=250")).Value.Value.ShouldBe([2.5m]);
        schema.From("{'value':[1.5,{}]}").ShouldFind("value[0]:invalid_format value[1]:invalid_format");
    }

    [Test]
    public void A_factory_converts_enums_and_a_conversion_converts_text()
    {
        var names = ValueConversion.Of(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseUpper));
        var tagged = ValueConversion.Of<string, string>(text => text.TrimStart('#'), text => $"#{text}");
        var schema = EntitySchema<Boxed<Dictionary<string, DayOfWeek?>>>.Attribute(x => x.Value)
            .Conversions(names, tagged)
            .Build();
        var texts = EntitySchema<Boxed<string[]>>.Attribute(x => x.Value).ConvertWith(tagged).Build();
        var days = schema.From("{'value':{'#a':'MONDAY','#b':'FRIDAY'}}").Value;

        days.Value["a"].ShouldBe(DayOfWeek.Monday);
        schema.ToJson(days).ShouldBe(Quoted("{'value':{'#a':'MONDAY','#b':'FRIDAY'}}"));
        texts.ToJson(new(["a", "b"])).ShouldBe(Quoted("{'value':['#a','#b']}"));
    }

    [Test]
    public void The_export_has_the_form_on_the_wire_and_no_rule_on_the_stored_value()
    {
        var cents = ValueConversion.Of<decimal, long>(count => count / 100m, price => (long)(price * 100));
        var schema =
            EntitySchema<Boxed<decimal?>>.Attribute(x => x.Value).ConvertWith(cents).Required().AtMost(20).Build();

        schema.ShouldAgree(["{'value':1999}"], ["{'value':19.99}", "{'value':null}", "{}"]);
        schema.ToJsonSchema().LeftOut().ShouldContain(omission => omission.EndsWith("at_most"));
        Trips.ToJsonSchema()
            .Schema["$defs"]["Leg"]["properties"]["on"].ShouldBeJson("{'type':'string','format':'date'}");
    }

    [Test]
    public void A_conversion_that_fits_nothing_is_a_mistake()
    {
        ShouldBeMistake(() => EntitySchema<Boxed<int>>.Attribute(x => x.Value).ConvertWith(Dates).Build(), "LocalDate");
        ShouldBeMistake(
            () => ValueConversion.Of<LocalDate, Leg>(leg => leg.On, date => new(date)), "not a single value");
    }

    [Test]
    public void A_writer_refuses_with_a_verdict_and_passes_on_its_warnings()
    {
        var soft = Policy.For<string>().MaxLength(1).AsWarning();
        var schema = EntitySchema<Boxed<int>>.Attribute(x => x.Value)
            .Writer((string text, out int value) => int.TryParse(text, out value) ? soft.Validate(text)
                : text == "?" ? Verdict.Invalid()
                : Verdict.All(Verdict.Invalid("digits", ("base", 10)), Verdict.Invalid("other")))
            .AtLeast(1)
            .Build();

        schema.From("{'value':'7'}").Value.Value.ShouldBe(7);
        schema.From("{'value':'?'}").ShouldFind("value:invalid_format");
        schema.ParseForm(Form("value=x")).ShouldFind("value:digits value:other");
        schema.Merge(new(1), "{'value':'x'}").Violations[0].Arguments["base"].ShouldBe(10);
        var warned = schema.From("{'value':'42'}");
        (warned.Value.Value, warned.Warnings.Single().Path).ShouldBe((42, "value"));
    }

    private record Leg(LocalDate On);

    private sealed record Flight(LocalDate On, LocalDate Back) : Leg(On);

    private sealed record Trip(
        LocalDate From,
        LocalDate? To,
        List<LocalDate?> Rests,
        Dictionary<LocalDate, Period> Stays,
        DateTimeZone Zone,
        Leg[] Legs,
        Trip? Next);

    private sealed class Cents : JsonConverter<decimal>
    {
        public override decimal Read(ref Utf8JsonReader json, Type type, JsonSerializerOptions options) =>
            json.GetInt64() / 100m;

        public override void Write(Utf8JsonWriter json, decimal value, JsonSerializerOptions options) =>
            json.WriteNumberValue((long)(value * 100));
    }
}
