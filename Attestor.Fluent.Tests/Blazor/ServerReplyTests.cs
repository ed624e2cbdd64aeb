using Bunit;

namespace Attestor.Fluent.Tests.Blazor;

public sealed class ServerReplyTests : FormTests<Trip>
{
    private readonly Trip trip = new();

    public ServerReplyTests()
    {
        var stop = trip.Stops[1];
        AddText("email", () => trip.Email, text => trip.Email = text);
        AddText("stop", () => stop.Town, text => stop.Town = text);
        AddText("tag", () => trip.Tags[1], text => trip.Tags[1] = text);
    }

    [TestCase("""{ "violations": [{ "pointer": "/stops/1/town", "message": "No." }], "errors": { "x": ["No."] } }""")]
    [TestCase("""{ "errors": { "stops[1].town": ["No."] } }""")]
    [TestCase("""{ "errors": { "Stops[1].Town": ["No."] } }""")]
    [TestCase("""{ "errors": { "$.STOPS[1].town": "No." } }""")]
    public async Task A_message_finds_its_field_in_each_spelling(string problem)
    {
        Show(trip, Trip.Schema);

        (await Rendered.InvokeAsync(() => Form.ShowProblem(problem))).ShouldBeTrue();

        MessagesOf("stop").ShouldBe(["No."]);
        Summary.ShouldBe(["No."]);
    }

    [Test]
    public async Task A_message_without_a_field_goes_to_the_nearest_one_and_markup_in_it_stays_text()
    {
        Show(trip, Trip.Schema);

        await InForm(() => Form.ShowProblem("""{ "errors": { "stops[7].town": ["Gone."], "what": ["<b>?</b>"] } }"""));

        Form.GetValidationMessages(() => trip.Stops).ShouldBe(["Gone."]);
        Summary.ShouldBe(["Gone.", "<b>?</b>"]);
    }

    [TestCase("")]
    [TestCase("<html>Bad gateway</html>")]
    [TestCase("[1]")]
    [TestCase("""{ "title": "Conflict", "errors": 3, "violations": [null, { "pointer": 1 }] }""")]
    public async Task A_reply_without_messages_is_left_to_the_caller(string reply)
    {
        Show(trip, Trip.Schema);

        (await Rendered.InvokeAsync(() => Form.ShowProblem(reply))).ShouldBeFalse();

        Summary.ShouldBeEmpty();
    }

    [Test]
    public async Task A_message_stays_until_its_field_changes_and_does_not_block_the_next_submit()
    {
        Show(trip, Trip.Schema);
        var refused = Trip.Schema.Validate(new() { Email = "", Tags = ["a", "long"] });
        await InForm(() => Form.ShowViolations(refused.Violations));

        await Enter("email", "bo@example.com");
        Summary.ShouldBe([refused.Messages[1]]);
        MessagesOf("tag").Length.ShouldBe(1);
        await Submit();

        Summary.ShouldBeEmpty();
        Accepted.Count.ShouldBe(1);
    }

    [Test]
    public async Task An_index_means_the_item_that_had_it_at_the_submit()
    {
        Show(trip, Trip.Schema);
        await Submit();
        trip.Stops.RemoveAt(0);

        await InForm(() => Form.ShowProblem("""{ "errors": { "stops[1].town": ["No."] } }"""));

        MessagesOf("stop").ShouldBe(["No."]);
    }
}
