using System.Text;
using Attestor.Fluent.Services;
using Microsoft.Extensions.DependencyInjection;

namespace Attestor.Fluent.Tests.Services;

internal sealed class DependencyTests
{
    [Test]
    public void The_default_is_made_once_and_null_restores_it()
    {
        var made = 0;
        Dependency<string> name = new(() => $"default {++made}") { Value = "given" };
        (name.Value, made).ShouldBe(("given", 0));
        name.Value = null;
        (name.Value, name.Value).ShouldBe(("default 1", "default 1"));
    }

    [Test]
    public void Reading_a_dependency_without_a_value_names_it() =>
        Should.Throw<InvalidOperationException>(() => new Shop().Address.Value).Message.ShouldStartWith("The dependency Address (Uri) has no value");

    [Test]
    public void A_default_that_is_null_is_no_value() => Should.Throw<InvalidOperationException>(() => new Dependency<Uri>(() => null!, "Home").Value)
        .Message.ShouldStartWith("The dependency Home (Uri) has no value");

    [Test]
    public void Configure_names_everything_that_is_missing_unless_told_not_to()
    {
        Should.Throw<InvalidOperationException>(() => new Shop().Configure(_ => { })).Message.ShouldStartWith("Shop is missing Address (Uri), Log (StringBuilder). ");
        var address = new Uri("urn:shop");
        new Shop().Configure(c => c.Address.Value = address, verify: false).Configure(c => c.Log.Value = new()).Address.Value.ShouldBeSameAs(address);
    }

    [Test]
    public void Modules_share_nothing()
    {
        new Shop().Configure(c => c.Name.Value = "mine", verify: false);
        new Shop().Name.Value.ShouldBe("shop");
    }

    [Test]
    public void A_value_outranks_the_provider_which_outranks_the_default_and_keeps_its_lifetimes()
    {
        using var provider = new ServiceCollection().AddSingleton("registered").AddSingleton(new Uri("urn:a")).AddTransient(_ => new StringBuilder()).BuildServiceProvider();
        var shop = new Shop().Configure(c => (c.Services, c.Address.Value) = (provider, new("urn:b")));
        (shop.Name.Value, shop.Address.Value.ToString()).ShouldBe(("registered", "urn:b"));
        shop.Log.Value.ShouldNotBeSameAs(shop.Log.Value);
    }

    [Test]
    public void Verifying_makes_no_service()
    {
        using var provider = new ServiceCollection().AddScoped<Uri>(_ => throw new IOException()).BuildServiceProvider(validateScopes: true);
        Should.Throw<InvalidOperationException>(() => new Shop().Configure(c => c.Services = provider)).Message.ShouldStartWith("Shop is missing Log (");
    }

    [Test]
    public void A_provider_that_cannot_list_its_services_is_asked_for_them()
    {
        using System.ComponentModel.Design.ServiceContainer provider = new();
        provider.AddService(typeof(Uri), new Uri("urn:a"));
        Should.Throw<InvalidOperationException>(() => new Shop().Configure(c => c.Services = provider)).Message.ShouldStartWith("Shop is missing Log (");
    }

    private sealed class Shop : DomainModule<Shop>
    {
        public Dependency<Uri> Address { get; } = new();

        public Dependency<StringBuilder> Log => field ??= new();

        public Dependency<string> Name { get; } = new(() => "shop");
    }
}
