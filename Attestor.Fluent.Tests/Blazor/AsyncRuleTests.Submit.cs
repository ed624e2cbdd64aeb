using Bunit;

namespace Attestor.Fluent.Tests.Blazor;

public sealed partial class AsyncRuleTests
{
    [Test]
    public async Task Equal_parameters_that_are_made_anew_do_not_end_a_submit()
    {
        Show(trip, Unique.WithOptions(new() { Exact = true }));
        var submit = Submit();
        var question = await oracle.Next();

        Rendered.FindComponent<AttestValidator<Trip>>()
            .Render(validator => validator.Add(x => x.Schema, Unique.WithOptions(new() { Exact = true })));
        question.Answer.SetResult(true);
        await submit;

        Accepted.Count.ShouldBe(1);
    }

    [TestCase(true)]
    [TestCase(false)]
    public async Task A_submit_waits_without_a_pause_and_ignores_a_second_click(bool answer)
    {
        Show(trip, Unique);
        await Enter("email", "a");

        var submit = Submit();
        var question = await oracle.Next();
        await Submit();
        Form.IsValidationPending().ShouldBeTrue();
        Accepted.ShouldBeEmpty();
        question.Answer.SetResult(answer);
        await submit;

        (Accepted.Count, Refusals).ShouldBe(answer ? (1, 0) : (0, 1));
        Form.IsValidationPending().ShouldBeFalse();
        Form.IsValidationPending(() => trip.Email).ShouldBeFalse();
        oracle.Count.ShouldBe(1);
    }

    [Test]
    public async Task A_change_during_a_submit_ends_it_and_the_waiting_field_is_checked_again()
    {
        Show(trip, Unique);
        await Enter("email", "a");
        var submit = Submit();
        await oracle.Next();

        await Enter("first", "2");
        await submit;

        (Accepted.Count, Refusals).ShouldBe((0, 0));
        (await AfterPause()).Answer.SetResult(false);
        await UntilSummaryIs("a is taken.");
    }

    [Test]
    public async Task A_value_that_code_changes_during_a_submit_does_not_reach_the_handler()
    {
        Show(trip, Unique);
        var submit = Submit();
        var question = await oracle.Next();

        trip.Email = "unchecked";
        question.Answer.SetResult(true);
        await submit;

        Accepted.ShouldBeEmpty();
        Form.IsValidationPending().ShouldBeFalse();
    }

    [Test]
    public async Task A_rule_that_throws_makes_the_form_invalid_until_it_answers()
    {
        Show(trip, Unique);
        await Enter("email", "a");
        (await AfterPause()).Answer.SetException(new TaskCanceledException("The request has timed out."));
        await UntilSummaryIs("Something went wrong. Please try again later.");

        await SubmitWith(answer => answer.SetException(new IOException()));
        Summary.ShouldBe(["Something went wrong. Please try again later."]);
        (Accepted.Count, Refusals).ShouldBe((0, 1));
        await SubmitWith(answer => answer.SetResult(true));
        Accepted.Count.ShouldBe(1);

        async Task SubmitWith(Action<TaskCompletionSource<bool>> reply)
        {
            var submit = Submit();
            reply((await oracle.Next()).Answer);
            await submit;
        }
    }

    [Test]
    public async Task The_caller_can_cancel_a_validation()
    {
        Show(trip, Unique);
        using var source = new CancellationTokenSource();
        var validation = Rendered.InvokeAsync(() => Form.ValidateAsync(source.Token));
        await oracle.Next();

        await source.CancelAsync();

        await Should.ThrowAsync<OperationCanceledException>(validation);
        Form.IsValidationPending().ShouldBeFalse();
    }

    [Test]
    public async Task Leaving_the_page_cancels_the_rule()
    {
        Show(trip, Unique);
        await Enter("email", "a");
        var question = await AfterPause();

        await DisposeComponentsAsync();

        question.Cancellation.IsCancellationRequested.ShouldBeTrue();
    }

    [Test]
    public void A_synchronous_validation_refuses_to_skip_the_rule()
    {
        Show(trip, Unique);

        Should.Throw<SchemaException>(() => Form.Validate()).Message.ShouldContain("call SubmitAsync");
    }
}
