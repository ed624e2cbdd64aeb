using Microsoft.Extensions.DependencyInjection;
using static Attestor.Fluent.Tests.Validation.Reports;

namespace Attestor.Fluent.Tests.Validation;

public class AsyncTests
{
    private static readonly Policy<string> Free = Policy.OfAsync<string>((name, _) => Later(name != "taken"), "taken");
    private static readonly EntitySchema<User> Users = EntitySchema<User>.Attribute(x => x.Name).Follow(Free).Only("create").Attribute(x => x.Age).AtLeast(18).Build();

    [Test]
    public async Task Every_form_of_rule_gets_its_value_entity_and_service()
    {
        var user = new User("ann", 1);
        using var provider = new ServiceCollection().AddScoped<Ledger>().BuildServiceProvider(validateScopes: true);
        using var scope = provider.CreateScope();
        var own = scope.ServiceProvider.GetRequiredService<Ledger>();
        bool No(string name = "ann", User entity = null, Ledger ledger = null) => !(name == "ann" && (entity ?? user) == user && (ledger ?? own) == own);
        Verdict Said(bool passed) => passed ? Verdict.Valid : Verdict.Invalid("said");
        var schema = EntitySchema<User>.Attribute(x => x.Name)
            .Validate(name => No(name)).Validate(name => Said(No(name)))
            .Validate((entity, name) => No(name, entity)).Validate((entity, name) => Said(No(name, entity)))
            .Validate<Ledger>((ledger, name) => No(name, null, ledger)).Validate<Ledger>((ledger, name) => Said(No(name, null, ledger)))
            .Validate<Ledger>((ledger, entity, name) => No(name, entity, ledger)).Validate<Ledger>((ledger, entity, name) => Said(No(name, entity, ledger)))
            .ValidateAsync((name, _) => Later(No(name))).ValidateAsync((name, _) => Later(Said(No(name))))
            .ValidateAsync((entity, name, _) => Later(No(name, entity))).ValidateAsync((entity, name, _) => Later(Said(No(name, entity))))
            .ValidateAsync<Ledger>((ledger, name, _) => Later(No(name, null, ledger))).ValidateAsync<Ledger>((ledger, name, _) => Later(Said(No(name, null, ledger))))
            .ValidateAsync<Ledger>((ledger, entity, name, _) => Later(No(name, entity, ledger)))
            .ValidateAsync<Ledger>((ledger, entity, name, _) => Later(Said(No(name, entity, ledger))))
            .Ensure(entity => No(entity: entity)).Ensure(entity => Said(No(entity: entity)))
            .Ensure<Ledger>((ledger, entity) => No("ann", entity, ledger)).Ensure<Ledger>((ledger, entity) => Said(No("ann", entity, ledger)))
            .EnsureAsync((entity, _) => Later(No(entity: entity))).EnsureAsync((entity, _) => Later(Said(No(entity: entity))))
            .EnsureAsync<Ledger>((ledger, entity, _) => Later(No("ann", entity, ledger))).EnsureAsync<Ledger>((ledger, entity, _) => Later(Said(No("ann", entity, ledger))))
            .Build();
        var report = await schema.ValidateAsync(user, new() { Services = scope.ServiceProvider });
        report.Outline().ShouldBe(string.Join(" ", Enumerable.Repeat("name:invalid name:said", 8).Concat(Enumerable.Repeat(":invalid :said", 4))));
    }

    [Test]
    public void A_service_that_the_call_lacks_is_a_mistake()
    {
        var policy = Policy.Of<Ledger, int>((_, _) => true);
        Should.Throw<SchemaException>(() => policy.Validate(0)).Message.ShouldContain("Ledger, but the call has no services");
        using var empty = new ServiceCollection().BuildServiceProvider();
        Should.Throw<SchemaException>(() => policy.Validate(0, new AttestOptions { Services = empty })).Message.ShouldContain("Register it");
    }

    [Test]
    public void A_synchronous_call_refuses_up_front_only_where_an_asynchronous_rule_could_run()
    {
        var user = new User("taken", 18);
        Users.IsValid(user).ShouldBeTrue();
        Should.Throw<SchemaException>(() => Users.IsValid(user, "create")).Message.ShouldContain("Use its Async form");
        Should.Throw<SchemaException>(() => Users.ParseJson("broken", "create"));
        Should.Throw<SchemaException>(() => Users.PatchJson(user, "{}", "create"));
        Should.Throw<SchemaException>(() => Policy.For<User[]>().Each(() => Passing<User>() | Users).When(_ => false).Validate([], "create"));
        Should.Throw<SchemaException>(() => EntitySchema<User>.Attribute(x => x.Age).ValidateAsync((_, _, _) => Later(true)).Build().Validate(user));
        Users.Create(new Dictionary<string, object> { ["name"] = "taken", ["age"] = 18 }, "create").ShouldBe(user);
    }

    [Test]
    public async Task Asynchronous_rules_run_beside_conversion_failures_and_in_patches()
    {
        (await Users.ParseJsonAsync("""{ "name": "taken", "age": "old" }""", "create")).Outline().ShouldBe("name:taken age:invalid_format");
        (await Users.ParseJsonAsync("""{ "name": "taken", "age": 1, "x": 1 }"""u8, new() { Context = "create", RejectUnknownKeys = true })).Outline()
            .ShouldBe("name:taken age:at_least x:unknown_key");
        (await Users.ParseFormAsync([new("name", "taken")], "create")).Outline().ShouldBe("name:taken age:required");
        (await Users.ParseAsync(new Dictionary<string, string> { ["name"] = "bo", ["age"] = "20" }, "create")).Value.ShouldBe(new("bo", 20));
        (await Users.PatchAsync(new("bo", 20), new Dictionary<string, string> { ["name"] = "taken" }, "create")).Outline().ShouldBe("name:taken");
        (await Users.PatchJsonAsync(new("taken", 20), """{ "age": [] }""", "create")).Outline().ShouldBe("name:taken age:invalid_format");
    }

    [Test]
    public async Task Cancellation_reaches_a_rule_and_keeps_the_next_from_starting()
    {
        using var source = new CancellationTokenSource();
        var started = 0;
        var policy = Policy.OfAsync<int>(async (_, token) =>
        {
            started++;
            token.ShouldBe(source.Token);
            await source.CancelAsync();
            return true;
        });
        await Should.ThrowAsync<OperationCanceledException>((policy & policy).ValidateAsync(0, null, source.Token));
        started.ShouldBe(1);
        await Should.ThrowAsync<OperationCanceledException>(Passing<int>().ValidateAsync(0, null, source.Token));
    }

    private static async Task<T> Later<T>(T answer)
    {
        await Task.Yield();
        return answer;
    }

    private sealed record User(string Name, int Age);

    private sealed class Ledger;
}
