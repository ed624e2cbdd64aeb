using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

/// <summary>The steps that change keys and spellings, through requests and in the document.</summary>
public class InputStepTests
{
    private static readonly EntitySchema<Feed> Feeds = EntitySchema<Feed>
        .Attribute(x => x.Day).FromRoute().Format("yyyyMMdd")
        .Attribute(x => x.Ids).FromQuery().SplitOn(',').Alias("id")
        .Attribute(x => x.At).UnixSeconds()
        .Attribute(x => x.Mass).Alias("weight")
        .Build();

    private static readonly EntitySchema<Extra> Extras = EntitySchema<Extra>
        .Attribute(x => x.Id).FromRoute()
        .Attribute(x => x.Rest).CollectUnknownKeys()
        .Build();

    private static readonly EntitySchema<Event> Events = EntitySchema<Event>.Define()
        .Discriminator("type")
        .Attribute(x => x.Id).FromRoute()
        .Case("paid", EntitySchema<Paid>.Define()
            .Discriminator("by")
            .Case("card", EntitySchema<ByCard>.Attribute(x => x.Last).Build())
            .Case("cash", EntitySchema<ByCash>.Define().Build())
            .Build())
        .FallbackCase(EntitySchema<Other>.Define().Build())
        .Build();

    private Site site;

    [OneTimeSetUp]
    public async Task Start() => site = await Site.StartAsync(
        app =>
        {
            app.MapOpenApi();
            app.MapPost("feeds/{day}", (Valid<Feed> feed) => feed.Value);
            app.MapGet("feeds/{day}", (ValidQuery<Feed> feed, ValidQuery<Member> member) => feed.Value);
            app.MapPost("extras/{id}", (Valid<Extra> extra) => extra.Value);
            app.MapGet("extras/{id}", (ValidQuery<Extra> extra, int? page) => extra.Value);
            app.MapPost("events/{id}", (Valid<Event> happened) => $"{happened.Value}");
            app.MapPost("both", (Valid<Member> member) => "").WithAttestContext("senior", "adult");
        },
        services => services
            .AddAttestor(
                schemas => schemas.Add(Feeds).Add(Extras).Add(Events),
                new() { RejectUnknownKeys = true, NullTexts = ["n/a"] })
            .AddAttestorAspNetCore(options => options.WriteRepliesBySchema = true)
            .AddOpenApi());

    [OneTimeTearDown]
    public async Task Stop() => await site.DisposeAsync();

    [Test]
    public async Task Aliases_and_notations_hold_for_every_source()
    {
        (await site.Client.AskAsync("POST /feeds/20260403?id=1,2", Body("""{"at":60,"weight":"n/a"}""")))
            .ShouldBeOk("""{"day":"20260403","ids":"1,2","at":60,"mass":null}""");
        (await site.Client.AskAsync("GET /feeds/20260403?ids=3&at=60&weight=5&name=Ann&age=7"))
            .ShouldBeOk("""{"day":"20260403","ids":"3","at":60,"mass":5}""");
    }

    [Test]
    public async Task What_belongs_elsewhere_is_not_collected()
    {
        (await site.Client.AskAsync("POST /extras/7", Body("""{"id":9,"a":"b"}"""))).ShouldBeOk("""{"id":7,"a":"b"}""");
        (await site.Client.AskAsync("GET /extras/7?id=9&page=2&a=b")).ShouldBeOk("""{"id":7,"a":"b"}""");
    }

    [TestCase("""{"type":"paid","by":"card","last":4,"id":9}""", "ByCard { Id = 7, Last = 4 }")]
    [TestCase("""{"type":"new","id":9}""", "Other { Id = 7 }")]
    public async Task Cases_take_their_sources_from_their_base(string json, string read) =>
        (await site.Client.AskAsync("POST /events/7", Body(json))).ShouldBeOk(read);

    [Test]
    public async Task An_endpoint_can_have_several_contexts()
    {
        (await site.Client.AskAsync("POST /both", Body("""{"name":"Ann","age":7}""")))
            .ShouldBeProblem(400, "/age:at_least", "/age:young");
        ((int)(await ComponentsAsync())["MemberSeniorAdultInput"]["properties"]["age"]["minimum"]).ShouldBe(18);
    }

    [Test]
    public async Task The_document_has_one_name_for_each_attribute_and_one_class_for_each_tag()
    {
        var components = await ComponentsAsync();

        components["FeedInput"]["properties"].AsObject().Select(one => one.Key).ShouldBe(["day", "ids", "at", "mass"]);
        components["EventInput"]["discriminator"].ToJsonString()
            .ShouldBe("""{"propertyName":"type","mapping":{"paid":"#/components/schemas/EventPaidInput"}}""");
        components["EventPaidInput"]["allOf"][1]["properties"]["by"]["enum"].ToJsonString()
            .ShouldBe("""["card","cash"]""");
    }

    [Test]
    public void A_member_of_a_member_cannot_have_a_source() =>
        Should.Throw<SchemaException>(() => EntitySchema<Feed>.Attribute(x => x.Day.Year).FromRoute())
            .Message.ShouldStartWith("Feed.Day.Year is a member of a member");

    private async Task<JsonNode> ComponentsAsync()
    {
        var reply = await site.Client.AskAsync("GET /openapi/v1.json");
        site.Errors.ShouldBeEmpty();
        OpenApiTests.ShouldBeValid(reply.Text);
        return reply.Json["components"]["schemas"];
    }

    private sealed record Feed(DateOnly Day, List<int> Ids, DateTimeOffset At, int? Mass);

    private sealed record Extra(int Id, Dictionary<string, string> Rest);

    private abstract record Event(int Id);

    private abstract record Paid(int Id) : Event(Id);

    private sealed record ByCard(int Id, int Last) : Paid(Id);

    private sealed record ByCash(int Id) : Paid(Id);

    private sealed record Other(int Id) : Event(Id);
}
