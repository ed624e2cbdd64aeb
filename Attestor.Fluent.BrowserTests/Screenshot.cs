namespace Attestor.Fluent.BrowserTests;

public sealed class Screenshot() : OrderPageTests("server")
{
    [Test]
    public async Task The_first_page_is_the_order_form_that_the_manual_shows()
    {
        await Page.GotoAsync("/");
        await UntilInteractive();
        await FillIn();
        await Enter("Name", "Ann");
        await Enter("Email", "ann.example.com");
        await Enter("Last day", "2030-06-28");
        await AddLine("Lantern", "12");
        await Enter("Donation", "a little");
        await Enter("Voucher", "summer");

        await ExpectError(Input("Voucher"), "There is no voucher SUMMER.");
        await Expect(Messages).ToHaveCountAsync(4);
        if (Environment.GetEnvironmentVariable("SCREENSHOT") is { } path)
        {
            await Page.Mouse.MoveAsync(0, 0);
            await Page.ScreenshotAsync(new() { Path = path, FullPage = true });
        }
    }
}
