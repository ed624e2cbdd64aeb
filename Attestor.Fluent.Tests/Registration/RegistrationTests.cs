using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Time.Testing;

namespace Attestor.Fluent.Tests.Registration;

public class RegistrationTests
{
    private static readonly EntitySchema<Tag> Tags = EntitySchema<Tag>.Attribute(x => x.Name).MaxLength(3).Build();

    [Test]
    public void A_registry_works_without_a_container()
    {
        var registry = SchemaRegistry.Create(schemas => schemas.Add(Tags).Add<Visit>());

        registry.Types.ShouldBe([typeof(Tag), typeof(Visit)], ignoreOrder: true);
        registry.Get<Tag>().ParseJson("""{"name":"long"}""").Violations.Single().Key.ShouldBe("max_length");
        registry.Find(typeof(Tag)).Validate(new Tag("long")).Violations.Single().Path.ShouldBe("name");
        registry.Find(typeof(string)).ShouldBeNull();
        Should.Throw<SchemaException>(registry.Get<Node>).Message.ShouldStartWith("No schema is registered for Node.");
    }

    [Test]
    public void A_call_outranks_the_schema_which_outranks_later_and_then_earlier_registrations()
    {
        using var provider = new ServiceCollection()
            .AddAttestor(schemas => schemas.Add(Tags.WithOptions(new() { MaxItems = 1, RejectUnknownKeys = true })), new() { MaxDepth = 2, MaxViolations = 2 })
            .AddAttestor(schemas => schemas.Add<Visit>(), new() { MaxItems = 3, MaxDepth = 3, RejectUnknownKeys = false })
            .BuildServiceProvider();

        var options = provider.GetRequiredService<SchemaRegistry>().OptionsFor(typeof(Tag));
        var tags = provider.GetRequiredService<EntitySchema<Tag>>();

        (options.MaxItems, options.MaxDepth, options.MaxViolations).ShouldBe((1, 3, 2));
        tags.ParseJson("""{"name":"a","x":1}""").Violations.Single().Key.ShouldBe("unknown_key");
        tags.ParseJson("""{"name":"a","x":1}""", new() { RejectUnknownKeys = false }).IsValid.ShouldBeTrue();
    }

    [Test]
    public void An_injected_schema_has_the_localizer_and_the_clock_of_the_container()
    {
        using var provider = new ServiceCollection()
            .AddAttestor(schemas => schemas.Add<Visit>())
            .AddSingleton<TimeProvider>(new FakeTimeProvider(new(2001, 1, 1, 0, 0, 0, TimeSpan.Zero)))
            .AddSingleton<IStringLocalizer>(MessageCatalog.FromJson("""{"en":{"attestor":{"errors":{"in_past":"Not yet."}}}}"""))
            .BuildServiceProvider();
        var visit = new Visit(new(2002, 1, 1, 0, 0, 0, TimeSpan.Zero));

        provider.GetRequiredService<EntitySchema<Visit>>().Validate(visit).Messages.ShouldBe(["Not yet."]);
        provider.GetRequiredService<SchemaRegistry>().Find(typeof(Visit)).Validate(visit).Messages.ShouldBe(["Not yet."]);
    }

    [Test]
    public void Each_scope_gives_its_own_services_and_a_singleton_captures_none()
    {
        using var provider = new ServiceCollection()
            .AddAttestor(schemas => schemas.Add(EntitySchema<Tag>.Attribute(x => x.Name).Validate<HashSet<string>>((seen, name) => seen.Add(name)).Build()))
            .AddScoped(_ => new HashSet<string>())
            .AddSingleton<Holder>()
            .BuildServiceProvider(new ServiceProviderOptions { ValidateScopes = true, ValidateOnBuild = true });
        using IServiceScope first = provider.CreateScope(), second = provider.CreateScope();

        new[] { first, first, second }.Select(scope => scope.ServiceProvider.GetRequiredService<EntitySchema<Tag>>().IsValid(new("a"))).ShouldBe([true, false, true]);
        Should.Throw<InvalidOperationException>(() => first.ServiceProvider.GetRequiredService<Holder>().Schema.IsValid(new("b"))).Message.ShouldContain("root provider");
    }

    [Test]
    public async Task A_host_fails_to_start_with_one_error_for_the_faults_of_all_calls()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services
            .AddAttestor(schemas => schemas.Add(Tags).Add<Unsound>().Add((EntitySchema<Holder>)null))
            .AddAttestor(schemas => schemas.Add(() => Tags).Add(EntitySchema<Node>.Attribute(x => x.Next).Follow(() => (Policy<Node>)null).Build()));
        using var host = builder.Build();

        var error = await Should.ThrowAsync<SchemaException>(() => host.StartAsync());

        var lines = error.Message.Split(Environment.NewLine);
        lines.Length.ShouldBe(5);
        lines[1].ShouldBe("- Unsound, from Add<Unsound>(), is broken: No schema today.");
        lines[2].ShouldStartWith("- Holder, from Add(schema), is broken: The schema is null.");
        lines[3].ShouldContain("lazily followed policy of Node is still null");
        lines[4].ShouldStartWith("- Tag is registered more than once, from Add(schema) and Add(factory).");
        error.InnerException.ShouldBeOfType<AggregateException>().InnerExceptions.Count.ShouldBe(3);
    }

    [Test]
    public void Without_a_host_the_error_comes_with_the_first_schema_that_is_resolved()
    {
        using var provider = new ServiceCollection().AddAttestor(schemas => schemas.Add(Tags).Add<Unsound>()).BuildServiceProvider();

        Should.Throw<SchemaException>(provider.GetRequiredService<EntitySchema<Tag>>).Message.ShouldContain("No schema today.");
    }

    [Test]
    public void A_scan_finds_own_schemas_and_static_members_once_each()
    {
        var registry = SchemaRegistry.Create(schemas => schemas.Scan(
            GetType().Assembly, type => type == GetType() || (type.DeclaringType == GetType() && type != typeof(Unsound))));

        registry.Types.ShouldBe([typeof(Visit), typeof(Node)], ignoreOrder: true);
    }

    [Test]
    public void A_scan_lists_a_static_initializer_that_throws()
    {
        var error = Should.Throw<SchemaException>(() => SchemaRegistry.Create(schemas => schemas.Scan(GetType().Assembly, type => type == typeof(Unsound))));

        error.Message.Split(Environment.NewLine).Skip(1).ShouldBe(["- Unsound, from Unsound.Schema, is broken: No schema today."]);
    }

    private sealed record Tag(string Name);

    private sealed record Node(int Id, Node? Next);

    private sealed record Holder(EntitySchema<Tag> Schema);

    private sealed record Visit(DateTimeOffset At) : IHasSchema<Visit>
    {
        static EntitySchema<Visit> IHasSchema<Visit>.Schema => EntitySchema<Visit>.Attribute(x => x.At).InPast().Build();
    }

    private sealed record Unsound : IHasSchema<Unsound>
    {
        public static EntitySchema<Unsound> Schema { get; } = Fail();

        private static EntitySchema<Unsound> Fail() => throw new SchemaException("No schema today.");
    }

    private static class Declared
    {
        internal static readonly EntitySchema<Node> Nodes = EntitySchema<Node>.Attribute(x => x.Next).Follow(() => Nodes).Build();

        public static EntitySchema<Node> Alias => Nodes;
    }

    private static class Open<T>
    {
        public static EntitySchema<Tag> Schema => Tags;
    }
}
