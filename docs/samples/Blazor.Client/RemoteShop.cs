using System.Globalization;
using System.Text;
using Attestor.Fluent;
using Microsoft.AspNetCore.Components.Forms;

namespace Blazor.Client;

/// <summary>The shop as the browser reaches it.</summary>
internal sealed class RemoteShop(HttpClient http) : IShop
{
    public async Task<bool> HasVoucherAsync(string code, CancellationToken cancellation) =>
        bool.Parse(await http.GetStringAsync($"api/vouchers?code={Uri.EscapeDataString(code)}", cancellation));

    public async Task<bool> PlaceAsync(Order order, EditContext form)
    {
        var address = $"api/orders?culture={CultureInfo.CurrentUICulture.Name}";
        using var body = new StringContent(Order.Schema.ToJson(order), Encoding.UTF8, "application/json");

        // begin-snippet: blazor-problem
        using var reply = await http.PostAsync(address, body);
        if (!reply.IsSuccessStatusCode && !form.ShowProblem(await reply.Content.ReadAsStringAsync()))
        {
            throw new HttpRequestException($"The shop has answered with {reply.StatusCode}.");
        }
        // end-snippet

        return reply.IsSuccessStatusCode;
    }
}
