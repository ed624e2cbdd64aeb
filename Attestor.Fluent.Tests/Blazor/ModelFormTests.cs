using System.Linq.Expressions;
using Bunit;
using Microsoft.AspNetCore.Components.Forms;

namespace Attestor.Fluent.Tests.Blazor;

public sealed class ModelFormTests : FormTests<Trip>
{
    private readonly Trip trip = new();

    public ModelFormTests()
    {
        var stop = trip.Stops[1];
        AddText("email", () => trip.Email, text => trip.Email = text);
        AddInput<InputNumber<int>, int>("first", () => trip.FirstDay, day => trip.FirstDay = day);
        AddInput<InputNumber<int>, int>("last", () => trip.LastDay, day => trip.LastDay = day);
        AddText("home", () => trip.Home.Town, text => trip.Home.Town = text);
        AddText("stop", () => stop.Town, text => stop.Town = text);
        AddText("tag", () => trip.Tags[1], text => trip.Tags[1] = text);
        AddInput<InputNumber<int>, int>("fare", () => trip.Fares["a.b/c"], fare => trip.Fares["a.b/c"] = fare);
    }

    [TestCase("email", "nope", "Email must be an email address.")]
    [TestCase("first", "0", "First day must be at least 1.")]
    [TestCase("home", " ", "Town must not be blank.")]
    [TestCase("stop", " ", "Town must not be blank.")]
    [TestCase("tag", "long", "Tags[1] is too long (maximum length: 3).")]
    [TestCase("fare", "-1", "Fares[a.b/c] must be at least 0.")]
    public async Task A_changed_field_gets_its_message_at_any_depth_and_others_stay_quiet(
        string id, string text, string message)
    {
        trip.Stops[0].Town = "";
        Show(trip, Trip.Schema);

        await Enter(id, text);

        MessagesOf(id).ShouldBe([message]);
        Summary.ShouldBe([message]);
    }

    [Test]
    public async Task A_field_follows_the_one_that_its_rule_reads_once_it_is_touched()
    {
        Show(trip, Trip.Schema);

        await Enter("first", "9");
        Summary.ShouldBeEmpty();
        await Enter("last", "8");
        MessagesOf("last").ShouldBe(["Last day must not be less than First day."]);
        await Enter("first", "8");
        Summary.ShouldBeEmpty();
    }

    [Test]
    public async Task A_submit_reports_untouched_fields_and_a_part_of_a_struct_on_the_whole()
    {
        trip.Email = "";
        trip.Seat = new(-1);
        Show(trip, Trip.Schema);

        await Submit();

        Summary.ShouldBe(["Email must be an email address.", "Row must be at least 0."]);
        Form.GetValidationMessages(() => trip.Seat).ShouldBe(["Row must be at least 0."]);
        Accepted.ShouldBeEmpty();
        Refusals.ShouldBe(1);
    }

    [Test]
    public async Task The_model_keeps_its_text_until_a_valid_submit_normalizes_it_in_place()
    {
        var stop = trip.Stops[1];
        Show(trip, Trip.Schema);

        await Enter("email", " Ann@Example.com ");
        await Enter("stop", " Hull ");
        Summary.ShouldBeEmpty();
        trip.Email.ShouldBe(" Ann@Example.com ");
        await Submit();

        Accepted.ShouldHaveSingleItem().ShouldBeSameAs(trip);
        trip.Email.ShouldBe("ann@example.com");
        trip.Stops[1].ShouldBeSameAs(stop);
        stop.Town.ShouldBe("Hull");
    }

    [Test]
    public async Task The_messages_of_an_input_that_cannot_parse_replace_those_of_rules_while_they_stand()
    {
        Show(trip, Trip.Schema);
        await Enter("first", "0");

        await Enter("first", "x");
        MessagesOf("first").ShouldBe(["The FirstDay field must be a number."]);
        await Submit();
        MessagesOf("first").ShouldBe(["The FirstDay field must be a number."]);

        // The model has held 0 all along, so the input reports no change.
        await Enter("first", "0");
        MessagesOf("first").ShouldBe(["First day must be at least 1."]);
    }

    [Test]
    public async Task An_input_that_cannot_parse_stops_a_submit_though_the_model_is_valid()
    {
        Show(trip, Trip.Schema);
        await Enter("last", "x");

        await Submit();

        Accepted.ShouldBeEmpty();
        Refusals.ShouldBe(1);
    }

    [Test]
    public async Task A_store_that_clears_itself_silently_cannot_hide_a_violation()
    {
        trip.Email = "nope";
        Show(trip, Trip.Schema);
        var store = new ValidationMessageStore(Form);
        Form.OnValidationRequested += (_, _) => store.Clear();
        store.Add(() => trip.Email, "Taken.");
        await InForm(Form.NotifyValidationStateChanged);

        (await Rendered.InvokeAsync(Form.Validate)).ShouldBeFalse();
    }

    [Test]
    public async Task Messages_stay_with_their_item_when_another_is_removed_and_go_with_their_own()
    {
        Show(trip, Trip.Schema);
        await Enter("stop", "");

        await RemoveFirstStop();
        MessagesOf("stop").ShouldBe(["Town must not be blank."]);
        await RemoveFirstStop();
        Summary.ShouldBeEmpty();

        Task RemoveFirstStop() => InForm(() =>
        {
            trip.Stops.RemoveAt(0);
            Form.NotifyFieldChanged(FieldIdentifier.Create(() => trip.Stops));
        });
    }

    [Test]
    public async Task Warnings_are_shown_apart_and_leave_the_form_valid()
    {
        Add<AttestWarnings>(("For", (Expression<Func<object>>)(() => trip.LastDay)), ("id", "own"));
        Add<AttestWarnings>(("For", (Expression<Func<object>>)(() => trip.FirstDay)), ("id", "other"));
        Add<AttestWarnings>(("id", "all"));
        Show(trip, Trip.Schema);

        await Enter("last", "100");
        await Submit();

        Rendered.FindAll(".validation-warning").Select(warning => warning.Id).ShouldBe(["own", "all"]);
        Texts("#own").ShouldBe(["That is far off."]);
        Accepted.Count.ShouldBe(1);
    }

    [Test]
    public async Task The_schema_comes_from_the_container_and_the_context_picks_its_rules()
    {
        Services.AddAttestor(schemas => schemas.Add(Trip.Schema));
        Show(trip, context: "publish");

        await Submit();
        Summary.ShouldBe(["Note is required."]);

        Rendered.FindComponent<AttestValidator<Trip>>().Render(validator => validator.Add(x => x.Context, "draft"));
        Summary.ShouldBeEmpty();
    }

    [Test]
    [SetUICulture("de-DE")]
    public async Task Messages_are_in_the_UI_culture()
    {
        Show(trip, Trip.Schema);

        await Enter("first", "0");

        Summary.ShouldBe(["First day muss mindestens 1 sein."]);
    }

    [Test]
    public async Task A_rule_may_report_on_a_member_that_the_schema_does_not_declare()
    {
        Show(trip, EntitySchema<Trip>.Define().Ensure(_ => Verdict.Invalid().At("home.town")).Build());

        await Submit();

        MessagesOf("home").ShouldHaveSingleItem().ShouldEndWith("is not valid.");
    }

    [Test]
    public async Task A_validator_that_is_removed_takes_its_messages_along()
    {
        Show(trip, Trip.Schema);
        await Enter("email", "nope");

        await DisposeComponentsAsync();

        Form.GetValidationMessages().ShouldBeEmpty();
        Form.Validate().ShouldBeTrue();
    }

    [Test]
    public void A_form_that_is_set_up_wrongly_names_the_remedy()
    {
        Should.Throw<SchemaException>(() => Show(trip)).Message.ShouldContain("Add one in AddAttestor");
        Should.Throw<SchemaException>(() => Show(new Stop(), Trip.Schema)).Message.ShouldContain("FormDraft<Trip>");
        Should.Throw<InvalidOperationException>(() => Render<AttestValidator<Trip>>())
            .Message.ShouldContain("inside an EditForm");
    }
}
