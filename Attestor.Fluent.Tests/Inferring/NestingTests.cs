using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using Attestor.Fluent.Tests.JsonSchema;
using Attestor.Fluent.Tests.Validation;
using RangeAttribute = System.ComponentModel.DataAnnotations.RangeAttribute;

namespace Attestor.Fluent.Tests.Inferring;

public class NestingTests
{
    private static readonly JsonSerializerOptions Snake =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    private static readonly EntitySchema<Address> Addresses =
        EntitySchema<Address>.Attribute(x => x.PostCode).MinLength(5).Build();

    [Test]
    public void Annotations_hold_in_nested_objects_items_and_entries() => Inferred.Of<Customer>()
        .Take("{ 'home': { 'postCode': 'long' }, 'others': [{ 'postCode': 'a' }, null], 'byYear': { '1': [{}] } }")
        .Outline().ShouldBe("home.postCode:max_length others[1]:required byYear.1[0].postCode:required");

    [Test]
    public void Declared_attributes_lead_into_nested_types_too() =>
        EntitySchema<Customer>.Define().Annotations().Attribute(x => x.Home).Build()
            .Validate(new(new("long"), [new("long")])).Outline().ShouldBe("home.postCode:max_length");

    [Test]
    public void A_schema_that_the_chain_follows_replaces_the_inferred_one()
    {
        var schema = EntitySchema<Customer>.Infer()
            .Attribute(x => x.Home).Follow(Addresses)
            .Attribute(x => x.Others).Each(() => Addresses)
            .Build();

        schema.Take("{ 'home': { 'postCode': 'long' }, 'others': [{ 'postCode': 'long' }] }")
            .Outline().ShouldBe("home.postCode:min_length others[0].postCode:min_length");
        schema.Take("{ 'home': { 'postCode': 'longer', 'isChecked': true } }").Value.Home.IsChecked.ShouldBeFalse();
    }

    [Test]
    public void A_policy_that_is_no_schema_adds_to_the_inferred_one() => EntitySchema<Customer>.Infer()
        .Attribute(x => x.Home).Follow(() => Reports.Failing<Address>("far")).Build()
        .Take("{ 'home': { 'postCode': 'long' } }").Outline().ShouldBe("home.postCode:max_length home:far");

    [Test]
    public void Rules_on_a_nested_member_add_to_its_annotations_and_go_when_its_owner_is_ignored()
    {
        var chain = EntitySchema<Customer>.Infer(Snake).Attribute(x => x.Home.PostCode).Matches("[0-9]+");

        chain.Build().Take("{ 'home': { 'post_code': 'long' } }").Messages
            .ShouldBe(["Post code is too long (maximum length: 3).", "Post code is not in the expected format."]);
        chain.Ignore(x => x.Home).Build().Take("{}").Outline().ShouldBe("");
    }

    [Test]
    public void A_type_with_a_schema_of_its_own_keeps_it_and_hands_it_down()
    {
        var schema = Inferred.Of<Team>();

        schema.Take("{ 'lead': { 'nickName': '' }, 'guest': { 'nickName': '', 'days': 0 } }")
            .Outline().ShouldBe("lead.nickName:not_blank guest.nickName:not_blank guest.days:between");
        schema.Take("{ 'guest': { 'nickName': 'a', 'isAdmin': true, 'days': 1 } }").Value.Guest.IsAdmin.ShouldBeFalse();
    }

    [Test]
    public void A_type_can_infer_its_own_schema_though_it_leads_back_to_itself() =>
        Tree.Schema.Take("{ 'size': 1, 'branches': [{ 'tree': { 'size': 0 } }] }")
            .Outline().ShouldBe("branches[0].tree.size:between");

    [Test]
    public void What_the_chain_says_holds_wherever_its_type_comes_again()
    {
        var schema = EntitySchema<Person>.Infer().Ignore(x => x.IsAdmin).Attribute(x => x.Name).NotBlank().Build();

        schema.Take("{ 'name': 'a', 'office': { 'staff': [{ 'name': '' }] } }").Outline()
            .ShouldBe("office.staff[0].name:not_blank");
        schema.Take("{ 'name': 'a', 'boss': { 'name': 'b', 'isAdmin': true } }").Value.Boss.IsAdmin.ShouldBeFalse();
        schema.ToJsonSchema().Definitions().ShouldBe(["Person", "Office"]);
    }

    [Test]
    public void A_cycle_of_objects_is_judged_once()
    {
        var person = new Person { Name = "too long" };
        person.Office = new([person]);

        Inferred.Of<Person>().Validate(person).Outline().ShouldBe("name:max_length");
    }

    [Test]
    public void The_view_of_a_hidden_field_is_judged_and_a_derived_value_is_only_written()
    {
        var schema = Inferred.Of<Route>();
        var route = new Route { Start = new("long") };
        route.Add(new("long"));

        schema.Validate(route).Outline().ShouldBe("start.postCode:max_length stops[0].postCode:max_length");
        schema.Give(route).ShouldContain("'end':{'postCode':'long'");
    }

    [Test]
    public void A_value_that_a_writer_makes_is_not_inferred() => EntitySchema<Customer>.Infer()
        .Attribute(x => x.Home).Writer((string code) => new Address(code)).Build()
        .Take("{ 'home': 'long' }").Value.Home.PostCode.ShouldBe("long");

    [Test]
    public void A_value_that_a_reader_shows_is_still_read_and_judged()
    {
        var schema = EntitySchema<Customer>.Infer().Attribute(x => x.Home).Reader(home => home.PostCode).Build();

        schema.Take("{ 'home': { 'postCode': 'long' } }").Outline().ShouldBe("home.postCode:max_length");
        schema.Give(new(new("a"))).ShouldStartWith("{'home':'a',");
    }

    [Test]
    public void A_stream_is_not_taken_apart() =>
        Inferred.Of<Upload>().Validate(new(Stream.Null, typeof(int), () => 1)).Outline().ShouldBe("");

    [Test]
    public void A_mistake_in_a_nested_type_is_named_when_the_schema_is_built_unless_it_is_ignored()
    {
        Should.Throw<SchemaException>(() => Inferred.Of<Holder>())
            .Message.ShouldStartWith("Broken.Size has a RangeAttribute");
        EntitySchema<Holder>.Infer().Ignore(x => x.Broken).Build().Names().ShouldBeEmpty();
    }

    [Test]
    public void The_chains_naming_policy_reaches_inferred_types() => EntitySchema<Customer>.Infer()
        .NamingPolicy(JsonNamingPolicy.KebabCaseLower).Build()
        .Take("{ 'home': {} }").Outline().ShouldBe("home.post-code:required");

    [Test]
    public void The_serializers_naming_policy_reaches_every_nested_schema_and_changes_none()
    {
        EntitySchema<Customer>.Infer(Snake).Attribute(x => x.Home).Follow(Addresses).Build()
            .Take("{ 'home': {}, 'by_year': { '1': [{}] } }")
            .Outline().ShouldBe("by_year.1[0].post_code:required home.post_code:required");
        EntitySchema<Team>.Infer(Snake).Build().Take("{ 'lead': {}, 'guest': { 'days': 1 } }")
            .Outline().ShouldBe("lead.nick_name:required guest.nick_name:required");
        Addresses.Names().ShouldBe(["postCode"]);
    }

    [Test]
    public void Schemas_that_follow_each_other_can_both_take_options()
    {
        EntitySchema<Office> offices = null;
        var people = EntitySchema<Person>.Infer(Snake).Attribute(x => x.Office).Follow(() => offices).Build();
        offices = EntitySchema<Office>.Attribute(x => x.Staff).Each(() => people).Annotations(Snake).Build();

        people.Take("{ 'name': 'a', 'is_admin': true, 'office': { 'staff': [{ 'name': 'b' }] } }")
            .Outline().ShouldBe("office.staff[0].is_admin:required");
    }

    private sealed record Address([StringLength(3)] string PostCode, bool IsChecked = false);

    private sealed record Customer(
        Address Home, Address[]? Others = null, Dictionary<int, List<Address>>? ByYear = null);

    private class Member : IHasSchema<Member>
    {
        public static EntitySchema<Member> Schema { get; } =
            EntitySchema<Member>.Attribute(x => x.NickName).NotBlank().Build();

        public string NickName { get; set; }

        public bool IsAdmin { get; set; }
    }

    private sealed class Guest : Member
    {
        [Range(1, 7)]
        public int Days { get; set; }
    }

    private sealed record Team(Member? Lead, Guest? Guest);

    private sealed record Tree([Range(1, 9)] int Size, Branch[]? Branches) : IHasSchema<Tree>
    {
        public static EntitySchema<Tree> Schema { get; } = EntitySchema<Tree>.Infer().Build();
    }

    private sealed record Branch(Tree Tree) : IHasSchema<Branch>
    {
        public static EntitySchema<Branch> Schema { get; } = EntitySchema<Branch>.Infer().Build();
    }

    private sealed class Person
    {
        [MaxLength(3)]
        public string Name { get; set; }

        public bool IsAdmin { get; set; }

        public Person? Boss { get; set; }

        public Office? Office { get; set; }
    }

    private sealed record Office(List<Person> Staff);

    private sealed class Route
    {
        private readonly List<Address> stops = [];

        public Address Start { get; set; }

        public IReadOnlyList<Address> Stops => stops;

        public Address End => stops[^1];

        public void Add(Address stop) => stops.Add(stop);
    }

    private sealed record Upload(Stream Content, Type Kind, Func<int> Size);

    private sealed record Broken([Range(9, 1)] int Size);

    private sealed record Holder(Broken Broken);
}
