using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class AbsentValueTests
{
    private static AttributeBuilder<Page, int> Size => EntitySchema<Page>.Attribute(x => x.Size);

    [Test]
    public void An_absent_value_takes_the_default_then_a_strict_writers_answer_then_the_constructors_default()
    {
        var writing = Size.Writer((int? n) => (n ?? 1) * 2);

        writing.Strict().Default(7).Build().Create(Map()).Size.ShouldBe(7);
        writing.Strict().Build().Create(Map()).Size.ShouldBe(2);
        writing.Build().Create(Map()).Size.ShouldBe(20);
    }

    [Test]
    public void A_factory_runs_for_each_absent_value_and_for_no_other()
    {
        var calls = 0;
        var schema = Size.Default(() => ++calls).Build();

        new[] { "{}", "{'size':9}", "{'size':' '}" }.Select(json => schema.From(json).Value.Size).ToList().ShouldBe([1, 9, 2]);
        schema.From("{'size':null}").ShouldFind("size:required");
    }

    [Test]
    public void The_initial_value_serves_only_a_nullable_or_optional_attribute()
    {
        var chain = EntitySchema<Server>.Attribute(x => x.Host).Attribute(x => x.Port);

        chain.Build().From("{}").ShouldFind("port:required");
        chain.Optional().Build().From("{}").Value.ShouldBe(new() { Host = "here", Port = 80 });
        chain.Optional().Build().From("{'host':null}").Value.Host.ShouldBeNull();
    }

    [Test]
    public void The_initial_value_is_kept_when_another_constructor_takes_the_attribute()
    {
        var schema = EntitySchema<Twofold>.Attribute(x => x.Host).Attribute(x => x.Port).Optional().Build();

        ColdAndHot(() => schema.From("{}").Value.ShouldBe(new("here", 80)));
    }

    [Test]
    public void Rules_see_an_initial_value_even_when_a_neighbour_is_unreadable() =>
        EntitySchema<Server>.Attribute(x => x.Host).MinLength(9).Attribute(x => x.Port).Build()
            .From("{'port':'x'}").ShouldFind("host:min_length port:invalid_format");

    [Test]
    public void A_null_default_that_the_constructor_replaces_is_not_missing()
    {
        var schema = EntitySchema<Query>
            .Attribute(x => x.Page).Attribute(x => x.Limit).AtLeast(1).Attribute(x => x.Tags).MaxCount(2).Attribute(x => x.Sort).Build();

        ColdAndHot(() =>
        {
            schema.ToJson(schema.From("{'page':1}").Value).ShouldBe(Quoted("{'page':1,'limit':10,'tags':[],'sort':'id'}"));
            schema.From("{'page':1,'limit':3,'tags':['a']}").Value.Limit.ShouldBe(3);
            schema.From("{'page':'x'}").ShouldFind("page:invalid_format");
        });
    }

    [Test]
    public void A_parameter_that_cannot_be_null_is_required_though_its_member_is_nullable()
    {
        var schema = EntitySchema<Narrow>.Attribute(x => x.Age).Build();

        ColdAndHot(() =>
        {
            schema.From("{'age':3}").Value.Age.ShouldBe(3);
            schema.From("{}").ShouldFind("age:required");
            schema.From("{'age':null}").ShouldFind("age:required");
        });
    }

    [Test]
    public void Defaults_of_every_kind_reach_the_constructor()
    {
        var schema = EntitySchema<Kinds>.Attribute(x => x.Day).Attribute(x => x.Sum).Attribute(x => x.At).Attribute(x => x.Count).Build();

        ColdAndHot(() => schema.From("{}").Value.ShouldBe(new()));
    }

    [Test]
    public void A_read_only_attribute_always_counts_as_absent()
    {
        var id = EntitySchema<Ticket>.Attribute(x => x.Id).ReadOnly();

        id.Default(4).Build().From("{'id':'junk'}", Rejecting).Value.Id.ShouldBe(4);
        id.Default(4).Build().With(new(1), Map(("id", 2))).Id.ShouldBe(1);
        Size.ReadOnly().Build().From("{'size':1}").Value.Size.ShouldBe(20);
        EntitySchema<Server>.Attribute(x => x.Port).ReadOnly().Build().From("{'port':1}").Value.Port.ShouldBe(80);
        ShouldBeMistake(() => id.Build().From("{'id':1}"), "Ticket.Id", "Default");
    }

    [Test]
    public void Blank_text_is_absent_at_creation_and_null_in_an_update_for_all_but_text()
    {
        var schema = EntitySchema<Kinds>.Attribute(x => x.Count).Attribute(x => x.Sum).Attribute(x => x.Text).Build();

        schema.ParseForm(Form("count=&sum= &text= ")).Value.ShouldBe(new(Text: " "));
        schema.From(@"{'count':'\t','sum':'\u00a0','text':''}").Value.ShouldBe(new(Text: ""));
        schema.Merge(new(), "{'count':''}").Value.Count.ShouldBeNull();
        schema.Patch(new(), Map(("sum", " "))).ShouldFind("sum:required");
    }

    private sealed record Page(int Size = 20);

    private sealed record Ticket(int Id);

    private sealed record Kinds(
        DayOfWeek? Day = DayOfWeek.Friday, decimal Sum = 1.5m, DateTime At = default, long? Count = 3, string Text = "t", Guid Undeclared = default);

    private sealed record Server
    {
        public string? Host { get; init; } = "here";

        public int Port { get; init; } = 80;
    }

    private sealed record Twofold()
    {
        public Twofold(string? host, int port)
            : this() => (Host, Port) = (host, port);

        public string? Host { get; init; } = "here";

        public int Port { get; init; } = 80;
    }

    private sealed class Query(int page, int? limit = null, IEnumerable<string>? tags = null, string? sort = null)
    {
        public int Page => page;

        public int Limit { get; } = limit ?? 10;

        public ImmutableArray<string> Tags { get; } = [.. tags ?? []];

        public string Sort { get; } = sort ?? "id";
    }

    private sealed class Narrow(int age)
    {
        public int? Age { get; } = age;
    }
}
