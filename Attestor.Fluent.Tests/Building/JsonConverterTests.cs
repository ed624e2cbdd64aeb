using System.Net;
using System.Text.Json;

namespace Attestor.Fluent.Tests.Building;

public class JsonConverterTests
{
    private static readonly EntitySchema<Host> Hosts = EntitySchema<Host>
        .Attribute(x => x.Address)
        .Attribute(x => x.Day)
        .Attribute(x => x.Password).WriteOnly().MinLength(3)
        .Build();

    private static readonly JsonSerializerOptions Options = new() { Converters = { Hosts.ToJsonConverter() } };

    [Test]
    public void It_writes_what_ToJson_gives_also_for_a_subtype_behind_an_object()
    {
        var host = new Host(IPAddress.Loopback, DayOfWeek.Friday, "secret");

        JsonSerializer.Serialize(new object[] { host, new Proxy(host), null }, Options)
            .ShouldBe($"[{Hosts.ToJson(host)},{Hosts.ToJson(host)},null]");
    }

    [Test]
    public void It_reads_by_the_schema() =>
        JsonSerializer.Deserialize<List<Host>>("""[{"address":"::1","day":"friday"},null]""", Options)
            .ShouldBe([new(IPAddress.IPv6Loopback, DayOfWeek.Friday, null), null]);

    [Test]
    public void Invalid_input_throws_with_its_violations()
    {
        var error = Should.Throw<JsonException>(
            () => JsonSerializer.Deserialize<Host[]>("""[{"address":"x","day":"friday","password":"a"}]""", Options));

        error.Path.ShouldBe("$[0]");
        error.InnerException.ShouldBeOfType<InvalidException>().Violations.Select(violation => violation.Key)
            .ShouldBe(["invalid_format", "min_length"]);
    }

    private record Host(IPAddress Address, DayOfWeek Day, string? Password);

    private sealed record Proxy : Host
    {
        public Proxy(Host host)
            : base(host)
        {
        }
    }
}
