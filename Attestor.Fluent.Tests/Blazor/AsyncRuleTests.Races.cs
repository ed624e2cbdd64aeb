using Bunit;

namespace Attestor.Fluent.Tests.Blazor;

public sealed partial class AsyncRuleTests
{
    [Test]
    public async Task A_second_change_cancels_the_rule_of_the_object_around_the_field()
    {
        Show(trip, EntitySchema<Trip>
            .Attribute(x => x.Email)
            .EnsureAsync((one, cancellation) => oracle.Ask(one.Email, cancellation))
            .Build());
        var submit = Submit();
        (await oracle.Next()).Answer.SetResult(false);
        await submit;
        await Enter("email", "a");
        var stale = await AfterPause();

        await Enter("email", "b");

        stale.Cancellation.IsCancellationRequested.ShouldBeTrue();
        (await AfterPause()).Value.ShouldBe("b");
    }

    [Test]
    public async Task A_rule_follows_a_member_of_an_object_that_the_schema_does_not_declare()
    {
        AddText("home", () => trip.Home.Town, text => trip.Home.Town = text);
        Show(trip, EntitySchema<Trip>
            .Attribute(x => x.Email).ValidateAsync(oracle.Ask).When(x => x.Home.Town == "York")
            .Build());
        await Enter("email", "a");
        (await AfterPause()).Answer.SetResult(false);
        await UntilSummaryIs("Email is not valid.");

        await Enter("home", "Hull");

        Summary.ShouldBeEmpty();
    }

    [Test]
    public async Task A_synchronous_rule_of_the_whole_follows_its_fields_beside_an_asynchronous_one()
    {
        Show(trip, EntitySchema<Trip>
            .Attribute(x => x.Email).ValidateAsync((_, _) => Task.FromResult(true))
            .Attribute(x => x.FirstDay)
            .Attribute(x => x.LastDay)
            .Ensure(x => x.FirstDay, x => x.LastDay, (first, last) => first < last).Message("Too late.")
            .Build());
        await Submit();

        await Enter("first", "9");
        Summary.ShouldBe(["Too late."]);
        await Enter("first", "2");
        Summary.ShouldBeEmpty();
    }

    [Test]
    public async Task A_field_of_a_draft_that_is_first_shown_during_a_submit_does_not_end_it()
    {
        var draft = new FormDraft<Trip>(EntitySchema<Trip>
            .Attribute(x => x.Email).ValidateAsync(oracle.Ask)
            .Attribute(x => x.Note)
            .Build());
        draft["email"].Text = "a";
        Show(draft);
        var submit = Submit();
        var question = await oracle.Next();

        draft["note"].Text.ShouldBeNull();
        question.Answer.SetResult(true);
        await submit;

        Accepted.Count.ShouldBe(1);
    }

    [Test]
    public async Task A_validator_that_normalizes_does_not_end_the_submit_for_which_another_waits()
    {
        Add<AttestValidator<Trip>>(("Schema", Trip.Schema));
        Show(trip, Unique);
        await Enter("email", "Ann@Example.com");

        var submit = Submit();
        var question = await oracle.Next();
        trip.Email.ShouldBe("Ann@Example.com");
        question.Answer.SetResult(true);
        await submit;

        Accepted.ShouldHaveSingleItem().Email.ShouldBe("ann@example.com");
    }

    [Test]
    public async Task Only_the_paths_of_the_options_are_checked()
    {
        trip.FirstDay = 0;
        Show(trip, Unique.WithOptions(new() { Paths = ["Email"] }));
        var submit = Submit();
        (await oracle.Next()).Answer.SetResult(true);
        await submit;

        await Enter("email", "a");

        Accepted.Count.ShouldBe(1);
        Summary.ShouldBeEmpty();
    }

    [Test]
    public async Task Paths_that_leave_out_the_asynchronous_rule_leave_nothing_pending()
    {
        Show(trip, Unique.WithOptions(new() { Paths = ["firstDay"] }));

        await Enter("email", "a");

        Form.IsValidationPending(() => trip.Email).ShouldBeFalse();
        (await Rendered.InvokeAsync(Form.Validate)).ShouldBeTrue();
    }
}
