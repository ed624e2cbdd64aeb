namespace Attestor.Fluent.BrowserTests;

[TestFixture("server")]
[TestFixture("webassembly")]
public sealed class OrderEditingTests(string mode) : OrderPageTests(mode)
{
    private ILocator Pending => Page.Locator(".pending");

    [Test]
    public async Task A_changed_field_gets_its_message_and_the_others_stay_quiet()
    {
        await Enter("Postcode", "1");

        await Expect(Messages).ToHaveTextAsync(["Postcode must have a length between 4 and 8."]);
        await Enter("Postcode", "1234");
        await Expect(Messages).ToHaveCountAsync(0);
    }

    [Test]
    public async Task A_touched_field_follows_the_field_that_its_rule_reads()
    {
        await Enter("Last day", "2030-07-05");

        await Enter("First day", "2030-07-09");
        await ExpectError(Input("Last day"), "The last day must not be before the first.");
        await Enter("First day", "2030-07-01");
        await Expect(Messages).ToHaveCountAsync(0);
    }

    [Test]
    public async Task An_asynchronous_rule_shows_as_pending_and_only_the_last_value_is_answered()
    {
        await Page.EvaluateAsync("""
            window.seen = new Set();
            new MutationObserver(() => document.querySelectorAll('.validation-message, .pending')
                .forEach(note => seen.add(note.textContent)))
                .observe(document.body, { subtree: true, childList: true });
            """);
        await Page.EvaluateAsync("""
            const voucher = document.getElementById('voucher');
            for (const code of ['first', 'second', 'last']) {
                voucher.value = code;
                voucher.dispatchEvent(new Event('change', { bubbles: true }));
            }
            """);

        await ExpectError(Input("Voucher"), "There is no voucher LAST.");
        await Expect(Pending).ToHaveCountAsync(0);
        (await Page.EvaluateAsync<string[]>("[...seen]")).ShouldBe(["Checking…", "There is no voucher LAST."]);
    }

    [Test]
    public async Task An_immutable_record_can_be_edited()
    {
        await FillIn();
        await AddLine("Stove", "2");
        await Submit();
        await Button("Change order").ClickAsync();
        await Expect(Input("Email")).ToHaveValueAsync("ann@example.com");
        await Expect(Input("Last day")).ToHaveValueAsync("2030-07-05");

        await Enter("City", " York ");
        await Enter(Input("Quantity").Nth(1), "4");
        await Submit();

        await Expect(Confirmation).ToContainTextAsync(["1 High Street, AB1 2CD York", "1 × Tent", "4 × Stove"]);
    }
}
