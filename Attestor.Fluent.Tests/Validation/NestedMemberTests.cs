using System.Globalization;
using Attestor.Fluent.Testing;
using Attestor.Fluent.Tests.JsonSchema;
using static Attestor.Fluent.Tests.Rules.RuleAssertions;

namespace Attestor.Fluent.Tests.Validation;

public class NestedMemberTests(Way way) : EveryWay(way)
{
    private static readonly EntitySchema<Place> Places = EntitySchema<Place>
        .Attribute(x => x.Town).Named("city").Label("City").Attribute(x => x.Code).Attribute(x => x.Spot).ReadOnly()
        .Build();

    private static readonly SchemaBuilder<Parcel> Declared =
        EntitySchema<Parcel>.Attribute(x => x.IsUrgent).Attribute(x => x.ShipTo).Named("to").Follow(Places);

    private static readonly Parcel Blank = new(new("", 0, new(0)), IsUrgent: true);

    [Test]
    public void Its_rules_are_skipped_where_there_is_a_null_on_the_way()
    {
        var schema = EntitySchema<Parcel>
            .Attribute(x => x.ShipTo.Town).NotBlank().When(parcel => Note("asked", parcel.ShipTo.Code == 0))
            .Attribute(x => x.ShipTo.Spot.Value.Floor).AtLeast(1)
            .Build();

        Expect(schema, Blank, "shipTo.town:not_blank shipTo.spot.floor:at_least", "asked");
        Expect(schema, Blank with { ShipTo = new("", 0, null) }, "shipTo.town:not_blank", "asked");
        Expect(schema, Blank with { ShipTo = null }, "");
        Validate(schema, Blank).Violations[1].MemberPath.ShouldBe("ShipTo.Spot.Floor");
    }

    [Test]
    public void Its_rules_can_read_the_outer_entity_and_have_their_own_guards()
    {
        var schema = EntitySchema<Parcel>
            .Attribute(x => x.ShipTo.Town).GuardAll().Validate((parcel, town) => !parcel.IsUrgent || town != "", "far")
            .Attribute(x => x.ShipTo.Code).GreaterThan(x => x.ShipTo.Code)
            .Attribute(x => x.ShipTo.Town).MinLength(1)
            .Build();

        Expect(schema, Blank, "shipTo.town:far shipTo.code:greater_than");
        Expect(
            EntitySchema<Express>.Define().Include(schema).Build(), new(), "shipTo.town:far shipTo.code:greater_than");
    }

    [Test]
    public void A_forbidden_null_in_it_is_reported_once_and_kept_from_lambdas()
    {
        var holed = Blank with { ShipTo = new(null, 0, null) };
        var town = EntitySchema<Parcel>.Define().Ensure(parcel => Note(parcel.ShipTo.Town))
            .Attribute(x => x.ShipTo.Town).NotBlank().Key("none").Attribute(x => x.ShipTo.Code).AtLeast(1);

        Expect(town.Build(), holed, "shipTo.code:at_least shipTo.town:none");
        Expect(Declared.Attribute(x => x.ShipTo.Town).NotBlank().Build(), holed, "to.city:required");
        Expect(EntitySchema<Parcel>.Attribute(x => x.ShipTo.Town).AllowNull().MaxLength(1).Build(), holed, "");
    }

    [Test]
    public void It_has_the_names_that_the_schemas_on_the_way_give_it()
    {
        var schema = Declared.Attribute(x => x.ShipTo.Town).NotBlank().Attribute(x => x.ShipTo.Code).AtLeast(1).Build();
        var english = new AttestOptions { MessageCulture = CultureInfo.InvariantCulture, Paths = ["to.city"] };

        Validate(schema, Blank, english).Violations.Single().ToString()
            .ShouldBe("to.city: City must not be blank. (not_blank)");
        schema.Validate(Blank).ShouldViolate(x => x.ShipTo.Code, "at_least");
        EntitySchema<Parcel>.Attribute(x => x.ShipTo.Town).Build().Validate(Blank).ShouldNotViolate(x => x.ShipTo.Town);
    }

    [Test]
    public void Its_rules_run_on_input_beside_what_is_unreadable()
    {
        var schema = Declared.Attribute(x => x.ShipTo.Town).NotBlank().Attribute(x => x.ShipTo.Code).AtLeast(1).Build();

        schema.ParseJson("""{ "to": { "city": "", "code": "x" } }""").Outline()
            .ShouldBe("isUrgent:required to.code:invalid_format to.city:not_blank");
        schema.ParseJson("""{ "to": null }""").Outline().ShouldBe("isUrgent:required");
        schema.ParseJson("""{ "to": 1, "isUrgent": true }""").Outline().ShouldBe("to:invalid_format");
        schema.ShouldAgree(
            valid: ["{'isUrgent':true}", "{'isUrgent':true,'to':{'city':'a','code':1}}"],
            invalid: ["{'isUrgent':true,'to':{'city':' ','code':1}}", "{'isUrgent':true,'to':{'city':'a','code':0}}"]);
    }

    [Test]
    public void A_guard_on_its_owner_protects_it()
    {
        var schema = Declared.Attribute(x => x.ShipTo).Validate(place => place.Code > 0, "code").Guard()
            .Attribute(x => x.ShipTo.Town).Validate(_ => Note("town")).Build();

        Expect(schema, Blank, "to:code");
        Expect(schema, Blank, "to:code", options: new() { Paths = ["to.city"] });
        Expect(schema, Blank with { ShipTo = new("", 1, null) }, "", "town");
    }

    [Test]
    public void A_named_read_of_it_waits_for_no_sibling_and_is_skipped_where_it_is_not_there()
    {
        var schema = Declared
            .Ensure(x => x.ShipTo.Code, x => x.IsUrgent, (code, _) => Note("ensure", code > 0), "code")
            .Ensure(Policy.For<int>().AtLeast(1).ForExpression((Parcel x) => x.ShipTo.Spot.Value.Floor, "floor"))
            .Attribute(x => x.IsUrgent).EqualTo(false).WhenValue(x => x.ShipTo.Code, code => Note("when", code == 0))
            .Attribute(x => x.Weight).ReadOnly().GreaterThan(x => x.ShipTo.Code)
            .Build();
        const string All = ":code floor:at_least isUrgent:equal_to weight:greater_than";

        Expect(schema, Blank, All, "ensure when");
        Expect(schema, Blank with { ShipTo = new(null, 0, new(0)) }, $"to.city:required {All}", "ensure when");
        Expect(schema, Blank with { ShipTo = null }, "");
        Expect(schema, Blank, "", options: new() { Paths = ["to.city"] });
        schema.ParseJson("""{ "to": null }""").Outline().ShouldBe("isUrgent:required");
    }

    [Test]
    public void It_can_be_sensitive()
    {
        var schema = EntitySchema<Parcel>.Attribute(x => x.ShipTo.Town).Sensitive().MaxLength(1).Message("{value}")
            .Ensure(parcel => Verdict.Invalid("copy", ("given", parcel.ShipTo.Town))).Message("{given}").Build();

        Validate(schema, Blank with { ShipTo = new("Ely", 0, null) }).Messages.ShouldBe(["***", "***"]);
    }

    [Test]
    public void It_takes_no_part_in_input()
    {
        var rulesOnly = EntitySchema<Parcel>.Attribute(x => x.IsUrgent).Attribute(x => x.ShipTo.Town).NotBlank();

        IsMistake(() => rulesOnly.Trim().Build(), "Put those in a schema of Place");
        IsMistake(() => rulesOnly.Build().ParseJson("{}"), "Attribute(x => x.ShipTo)");
        rulesOnly.Build().PatchJson(Blank, """{ "isUrgent": false }""").Outline().ShouldBe("shipTo.town:not_blank");
        rulesOnly.Build().ToJson(Blank).ShouldBe("""{"isUrgent":true}""");
    }

    private record Parcel(Place? ShipTo, bool IsUrgent, int Weight = 0);

    private sealed record Express() : Parcel(Blank.ShipTo, IsUrgent: true);

    private sealed record Place(string Town, int Code, Spot? Spot);

    private readonly record struct Spot(int Floor);
}
