namespace Attestor.Fluent.BrowserTests;

[TestFixture("server")]
[TestFixture("static")]
[TestFixture("webassembly")]
public sealed class OrderSubmitTests(string mode) : OrderPageTests(mode)
{
    [Test]
    public async Task A_failed_submit_shows_each_message_in_words_and_focuses_the_first_error()
    {
        await Expect(Messages).ToHaveCountAsync(0);
        await Enter("Name", "Ann");
        await Enter("Donation", "a lot");
        await Enter("Quantity", "0");

        await Submit();

        await Expect(Messages).ToHaveTextAsync(
        [
            "Email is required.", "Street is required.", "Postcode is required.", "City is required.",
            "First day is required.", "Last day is required.", "Item is required.", "Quantity must be at least 1.",
            "Donation must be a number.",
        ]);
        await Expect(Input("Email")).ToBeFocusedAsync();
        await ExpectError(Input("Postcode"), "Postcode is required.");
        await ExpectError(Input("Quantity"), "Quantity must be at least 1.");
        await Expect(Input("Donation")).ToHaveValueAsync("a lot");
        await Expect(Input("Name")).Not.ToHaveAttributeAsync("aria-invalid", "true");
    }

    [Test]
    public async Task The_handler_gets_the_normalized_record_once_the_asynchronous_rule_has_passed()
    {
        await FillIn();
        await Enter("Donation", "1,250.5");
        await Input("Voucher").FillAsync(" welcome ");

        await Input("Voucher").PressAsync("Enter");

        await Expect(Confirmation).ToHaveTextAsync(
        [
            "Ann", "ann@example.com", "1 High Street, AB1 2CD Leeds",
            "Monday, July 1, 2030 – Friday, July 5, 2030", "1 × Tent", "1,250.50 €", "WELCOME",
        ]);
    }

    [Test]
    public async Task A_submit_waits_for_the_asynchronous_rule_that_refuses_it()
    {
        await FillIn();
        await Input("Voucher").FillAsync("nope");

        await Input("Voucher").PressAsync("Enter");

        await ExpectError(Input("Voucher"), "There is no voucher NOPE.");
        await Expect(Confirmation).ToHaveCountAsync(0);
    }

    [Test]
    public async Task Lines_can_be_added_and_removed_and_keep_their_messages()
    {
        await FillIn();
        await AddLine("Stove", "2");
        await AddLine("Lantern", "many");
        await Button("Remove line 1").ClickAsync();
        await Expect(Input("Item")).ToHaveCountAsync(2);

        await Submit();

        await ExpectError(Input("Quantity").Nth(1), "Quantity must be a whole number, such as 42.");
        await Expect(Messages).ToHaveCountAsync(1);
        await Expect(Input("Item").First).ToHaveValueAsync("Stove");
    }

    [Test]
    public async Task A_list_without_lines_has_a_message_of_its_own_which_takes_the_focus()
    {
        await FillIn();
        await Button("Remove line 1").ClickAsync();
        await Expect(Input("Item")).ToHaveCountAsync(0);

        await Submit();

        await Expect(Messages).ToHaveTextAsync(["Add at least one line."]);
        await Expect(Page.Locator("#lines-notes")).ToBeFocusedAsync();
    }

    [Test]
    public async Task A_warning_is_shown_apart_and_does_not_stop_the_order()
    {
        await Enter("Quantity", "12");
        await Submit();
        await Expect(Input("Name")).ToBeFocusedAsync();
        await Expect(Page.Locator(".validation-warning")).ToHaveTextAsync(["May arrive a day late."]);
        await Expect(Input("Quantity")).Not.ToHaveAttributeAsync("aria-invalid", "true");
        await FillIn();

        await Submit();

        await Expect(Confirmation).ToContainTextAsync(["12 × Tent"]);
    }

    [Test]
    public async Task What_the_server_refuses_is_put_on_its_field()
    {
        await FillIn();
        await AddLine("Stove", "21");

        await Submit();

        await ExpectError(Input("Quantity").Nth(1), "We do not have that many in stock.");
        await Expect(Input("Quantity").Nth(1)).ToBeFocusedAsync();
        await Enter(Input("Quantity").Nth(1), "3");
        await Submit();
        await Expect(Confirmation).ToContainTextAsync(["1 × Tent", "3 × Stove"]);
    }

    [Test]
    public async Task In_German_the_labels_messages_and_numbers_are_German()
    {
        await SwitchToGerman();
        await Enter("Spende", "-2,50");

        await Submit();

        await ExpectError(Input("Erster Tag"), "Erster Tag ist erforderlich.");
        await ExpectError(Input("Spende"), "Spende muss mindestens 0 sein.");
    }

    [Test]
    public async Task A_script_in_a_value_or_a_message_stays_text()
    {
        const string Script = "\"><script>alert(1)</script><img src=x onerror=alert(2)>";
        await FillIn();
        await Enter("Name", Script);
        await Enter("Voucher", Script);

        await Submit();

        await ExpectError(Input("Voucher"), $"There is no voucher {Script.ToUpperInvariant()}.");
        await Expect(Input("Name")).ToHaveValueAsync(Script);
        await Expect(Page.Locator("main script, main img")).ToHaveCountAsync(0);
        await Enter("Voucher", "");
        await Submit();
        await Expect(Confirmation.First).ToHaveTextAsync(Script);
        await Expect(Page.Locator("main script, main img")).ToHaveCountAsync(0);
    }
}
