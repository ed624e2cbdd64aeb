using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Serialization;
using Attestor.Fluent.Tests.JsonSchema;
using Attestor.Fluent.Tests.Validation;

namespace Attestor.Fluent.Tests.Inferring;

public class MemberTests
{
    [Test]
    public void The_members_are_those_of_the_serializer_in_its_order()
    {
        Inferred.Of<Kinds>().Names().ShouldBe(["first", "plain", "hidden", "included"]);
        EntitySchema<Kinds>.Infer(new() { IncludeFields = true }).Build().Names()
            .ShouldBe(["First", "Plain", "Hidden", "Field", "Included"]);
    }

    [Test]
    public void An_initializer_is_a_default_and_is_made_anew_for_each_entity()
    {
        var schema = Inferred.Of<Initialized>();
        var first = schema.Take("{ 'count': 1, 'name': 'a' }").Value;

        (first.Limit, first.Sort, first.Tags.Count).ShouldBe((20, "", 0));
        schema.Take("{ 'count': 1, 'name': 'a' }").Value.Id.ShouldNotBe(first.Id);
        schema.Take("{ 'sort': null }").Outline().ShouldBe("sort:required count:required name:required");
        schema.ToJsonSchema().Required().ShouldBe(["count", "name"]);
    }

    [Test]
    public void An_initializer_is_seen_beside_a_constructor_that_has_guards()
    {
        var guarded = Inferred.Of<Guarded>().Take("{ 'code': 'a', 'sizes': [1] }").Value;

        (guarded.Code, guarded.Limit).ShouldBe(("a", 7));
    }

    [Test]
    public void Input_sets_nothing_that_the_serializer_would_not()
    {
        var schema = Inferred.Of<Account>();
        var account =
            schema.Take("{ 'name': 'ann', 'balance': 9, 'initial': 'z', 'roles': ['admin'], 'all': [1], 'fixed': [1] }")
                .Value;

        schema.Give(account).ShouldBe("{'name':'ann','balance':0,'initial':'a','roles':[],'all':[3],'fixed':[]}");
    }

    [Test]
    public void A_computed_member_is_not_asked_about_bad_data() =>
        Inferred.Of<Account>().Take("{ 'name': '' }").Outline().ShouldBe("name:not_blank");

    [Test]
    public void A_member_without_a_public_getter_is_only_read()
    {
        var schema = Inferred.Of<Legacy>();

        schema.Give(schema.Take("{ 'oldName': 'a' }").Value).ShouldBe("{'name':'a'}");
        schema.Give(schema.Take("{ 'secret': 'b' }").Value).ShouldBe("{'name':null}");
        schema.Give(schema.PatchJson(new(), """{ "oldName": "c" }""").Value).ShouldBe("{'name':'c'}");
    }

    [Test]
    public void A_struct_is_built_by_its_constructor() =>
        Inferred.Of<Money>().Take("{ 'amount': 2, 'twice': 9 }").Value.Twice.ShouldBe(4);

    [Test]
    public void An_ignored_member_is_neither_read_nor_judged_nor_written()
    {
        var schema = EntitySchema<User>.Infer().Ignore(x => x.IsAdmin).Ignore(x => x.Tenant).Build();
        var user = schema.Take("{ 'name': 'a', 'isAdmin': true, 'tenant': 't', 'stamp': 3 }").Value;

        user.ShouldBe(new("a", false, 0) { Tenant = null });
        schema.Give(user).ShouldBe("{'name':'a'}");
        schema.PatchJson(user with { IsAdmin = true }, """{ "name": "b", "isAdmin": false }""")
            .Value.IsAdmin.ShouldBeTrue();
    }

    [Test]
    public void An_ignored_member_can_be_declared_again() =>
        EntitySchema<User>.Infer().Ignore(x => x.Tenant).Attribute(x => x.Tenant).Build()
            .Take("{ 'name': 'a', 'isAdmin': true, 'tenant': '' }").Outline().ShouldBe("tenant:not_blank");

    [Test]
    public void A_declared_member_that_the_serializer_ignores_is_only_judged()
    {
        var schema = EntitySchema<Kinds>.Attribute(x => x.Ignored).AtLeast(0).Annotations().Build();

        schema.Take("{ 'ignored': 5 }").Value.Ignored.ShouldBe(0);
        schema.Give(new()).ShouldBe("{}");
        schema.Validate(new() { Ignored = -1 }).Outline().ShouldBe("ignored:at_least");
    }

    [Test]
    public void The_chain_outranks_the_type_and_can_be_branched()
    {
        var start = EntitySchema<Account>.Infer();
        var schema =
            start.Attribute(x => x.Name).Named("login").Trim().MinLength(2).Attribute(x => x.Balance).CreateOnly()
                .Build();

        schema.Take("{ 'login': ' a ', 'balance': 1 }").Outline().ShouldBe("login:min_length");
        schema.Take("{ 'login': 'ab', 'balance': 1 }").Value.Balance.ShouldBe(1);
        start.Build().Take("{ 'name': 'a' }").Outline().ShouldBe("");
    }

    [Test]
    public void An_entity_keeps_its_uuids()
    {
        var schema = Inferred.Of<Ticket>();
        var ticket = schema.Take("{ 'title': 'a' }").Value;

        schema.ParseJson(schema.ToJson(ticket)).Value.Uuids.ShouldBe(ticket.Uuids);
    }

    [Test]
    public void A_type_without_members_to_infer_is_a_mistake() =>
        Should.Throw<SchemaException>(() => EntitySchema<List<int>>.Infer())
            .Message.ShouldStartWith("List<Int32> is a collection");

    [Test]
    public void Names_that_clash_can_be_told_apart_by_the_chain()
    {
        Should.Throw<SchemaException>(() => Inferred.Of<Clash>()).Message.ShouldContain("Rename one with Named");
        EntitySchema<Clash>.Infer().Ignore(x => x.URL).Build().Names().ShouldBe(["url"]);
    }

    [Test]
    public void The_applications_options_stay_open()
    {
        JsonSerializerOptions options = new();
        EntitySchema<Kinds>.Infer(options).Build();

        options.IsReadOnly.ShouldBeFalse();
    }

    [Test]
    public void Registration_infers_a_type_and_lists_a_broken_one()
    {
        var snake = new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };
        var registry = SchemaRegistry.Create(schemas => schemas.Infer<Account>().Infer<User>(snake));

        registry.Get<Account>().Take("{}").Outline().ShouldBe("name:required");
        registry.Get<User>().Names().ShouldContain("is_admin");
        Should.Throw<SchemaException>(() => SchemaRegistry.Create(schemas => schemas.Infer<Clash>()))
            .Message.ShouldContain("Clash, from Infer<Clash>(), is broken");
    }

    private sealed class Kinds
    {
        public int Field = 1;

        [JsonInclude]
        public int Included = 1;

        public static int Shared { get; set; }

        public int Plain { get; set; }

        [JsonIgnore]
        public int Ignored { get; set; }

        [JsonPropertyOrder(-1)]
        public int First { get; set; }

        internal int Internal { get; set; }

        [JsonInclude]
        internal int Hidden { get; set; }

        public int this[int index] => index + Plain;
    }

    private sealed class Initialized
    {
        public Guid Id { get; init; } = Guid.NewGuid();

        public int Limit { get; set; } = 20;

        public string Sort { get; set; } = "";

        public List<string> Tags { get; } = [];

        public int Count { get; set; }

        public string Name { get; set; } = null!;
    }

    private sealed class Guarded
    {
        public Guarded(string code, IEnumerable<int> sizes)
        {
            ArgumentException.ThrowIfNullOrEmpty(code);
            Code = code;
            Sizes = [.. sizes];
        }

        public string Code { get; }

        public IEnumerable<int> Sizes { get; }

        public int Limit { get; set; } = 7;
    }

    private sealed class Account
    {
        private readonly List<string> roles = [];

        [Required]
        public string Name { get; set; }

        public int Balance { get; private set; }

        public string Initial => Name[..1];

        public IReadOnlyList<string> Roles => roles;

        public List<int> All => [Name.Length];

        public IList<int> Fixed { get; } = Array.Empty<int>();
    }

    private sealed class Legacy
    {
        public string? Name { get; set; }

        public string OldName
        {
            set => Name = value;
        }

        public string? Secret { private get; set; }
    }

    private readonly struct Money(decimal amount)
    {
        public decimal Amount { get; } = amount;

        public decimal Twice => 2 * Amount;
    }

    private sealed record User(string Name, bool IsAdmin, [property: JsonIgnore] int Stamp)
    {
        [Required]
        public required string Tenant { get; init; }
    }

    private sealed class Ticket : Entity
    {
        public string Title { get; init; }
    }

    private sealed class Clash
    {
        public string Url { get; set; }

        public string URL { get; set; }
    }
}
