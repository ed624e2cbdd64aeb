namespace Attestor.Fluent.BrowserTests;

[TestFixture("server")]
[TestFixture("static")]
[TestFixture("webassembly")]
public sealed class ProfileTests(string mode) : PageTests("profile", mode)
{
    [Test]
    public async Task Nested_objects_lists_and_dictionaries_have_messages_at_their_inputs_and_in_the_summary()
    {
        string[] expected =
        [
            "Email address must be an email address.",
            "Campsites[1] is too long (maximum length: 20).",
            "Shoe sizes[Sandals] must be between 20 and 50.",
        ];
        await Enter("Email address", "nope");
        await Enter("Campsite 2", new string('x', 21));
        await Enter("Sandals", "99");

        await Submit();

        await Expect(Input("Email address")).ToBeFocusedAsync();
        await ExpectError(Input("Email address"), expected[0]);
        await ExpectError(Input("Campsite 2"), expected[1]);
        await ExpectError(Input("Sandals"), expected[2]);
        await Expect(Page.Locator(".validation-errors li")).ToHaveTextAsync(expected);
    }

    [Test]
    public async Task The_valid_handler_of_the_form_finds_the_model_normalized()
    {
        await Enter("Email address", " Ann@Example.com ");

        await Submit();

        await Expect(Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Saved for ann@example.com");
    }

    [Test]
    public async Task No_rule_message_stands_beside_that_of_an_input_which_cannot_parse_its_text()
    {
        await Enter("Email address", "ann@example.com");
        await Enter("Party size", "0");
        await Submit();
        await ExpectError(Input("Party size"), "Party size must be between 1 and 12.");

        await Enter("Party size", "1.5");
        await Submit();

        await Expect(Messages).ToContainTextAsync([Mode == "static" ? "is not valid" : "must be a whole number"]);
        await Expect(Messages).ToHaveCountAsync(1);
        await Expect(Page.GetByRole(AriaRole.Status)).ToBeEmptyAsync();
    }
}
