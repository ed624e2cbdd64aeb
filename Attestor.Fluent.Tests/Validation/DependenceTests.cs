using Attestor.Fluent.Tests.Blazor;

namespace Attestor.Fluent.Tests.Validation;

public class DependenceTests
{
    private static readonly EntitySchema<Trip> Trips = EntitySchema<Trip>
        .Attribute(x => x.Email).ValidateAsync((_, _) => Task.FromResult(true)).Except("draft")
        .Attribute(x => x.FirstDay)
        .Attribute(x => x.LastDay).AtLeast(x => x.FirstDay)
        .Attribute(x => x.Note).Validate((trip, note) => note != trip.Email)
        .Attribute(x => x.Stops).Unique(stop => stop.Town).Each(Stop.Schema)
        .Attribute(x => x.Tags).Each(tag => tag.NotBlank())
        .Ensure(trip => trip.FirstDay > 0)
        .Build();

    [TestCase("lastDay", "FirstDay", true)]
    [TestCase("firstDay", "lastDay", false)]
    [TestCase("email", "firstDay", false)]
    [TestCase("note", "stops[0].town", true)]
    [TestCase("stops[1].town", "stops[0].town", true)]
    [TestCase("tags[1]", "tags[0]", false)]
    [TestCase("tags[1]", "tags", true)]
    [TestCase("", "email", true)]
    public void A_path_depends_on_what_its_rules_can_read(string path, string changed, bool expected) =>
        Trips.DependsOn(path, changed).ShouldBe(expected);

    [Test]
    public void Only_a_call_that_reaches_an_asynchronous_rule_is_asynchronous()
    {
        Trips.IsAsync().ShouldBeTrue();
        Trips.IsAsync(new() { Paths = ["email"] }).ShouldBeTrue();
        Trips.IsAsync(new() { Paths = ["stops[0].town"] }).ShouldBeFalse();
        Trips.IsAsync("draft").ShouldBeFalse();
    }
}
