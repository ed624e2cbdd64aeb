using System.Threading.Channels;

namespace Attestor.Fluent.BrowserTests;

/// <summary>In WebAssembly the asynchronous rule is a request, which a test can hold back.</summary>
public sealed class VoucherRequestTests() : OrderPageTests("webassembly")
{
    private Channel<IRoute> requests = null!;

    [SetUp]
    public async Task HoldRequests()
    {
        requests = Channel.CreateUnbounded<IRoute>();
        await Page.RouteAsync("**/api/vouchers*", route => requests.Writer.WriteAsync(route).AsTask());
    }

    [Test]
    public async Task Changes_in_quick_succession_cause_one_request()
    {
        await Page.EvaluateAsync("""
            const voucher = document.getElementById('voucher');
            for (const code of ['w', 'we', 'wel']) {
                voucher.value = code;
                voucher.dispatchEvent(new Event('change', { bubbles: true }));
            }
            """);

        (await NextRequest()).Request.Url.ShouldEndWith("code=WEL");
    }

    [Test]
    public async Task A_further_change_aborts_the_request_for_the_older_value()
    {
        await Enter("Voucher", "old");
        await NextRequest();
        var aborted = new TaskCompletionSource<string>();
        Page.RequestFailed += (_, request) => aborted.TrySetResult(request.Url);

        await Enter("Voucher", "new");

        (await aborted.Task.WaitAsync(TimeSpan.FromSeconds(30))).ShouldEndWith("code=OLD");
        await (await NextRequest()).ContinueAsync();
        await ExpectError(Input("Voucher"), "There is no voucher NEW.");
    }

    [Test]
    public async Task A_service_that_is_down_gives_a_message_and_the_form_keeps_its_text()
    {
        await FillIn();
        await Enter("Voucher", "welcome");

        await (await NextRequest()).FulfillAsync(new() { Status = 503 });

        await ExpectError(Input("Voucher"), "Something went wrong. Please try again later.");
        await Expect(Input("City")).ToHaveValueAsync("Leeds");
        TakeErrors().ShouldContain(error => error.Contains("Order has thrown"));
    }

    private Task<IRoute> NextRequest() => requests.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(30));
}
