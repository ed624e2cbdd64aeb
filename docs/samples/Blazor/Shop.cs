using Attestor.Fluent;
using Blazor.Client;
using Microsoft.AspNetCore.Components.Forms;

namespace Blazor;

/// <summary>The shop on the server. It stores nothing, and pauses where a real one would ask a database.</summary>
internal sealed class Shop(EntitySchema<Order> orders) : IShop
{
    private static readonly TimeSpan Latency = TimeSpan.FromMilliseconds(600);

    public async Task<bool> HasVoucherAsync(string code, CancellationToken cancellation)
    {
        await Task.Delay(Latency, cancellation);
        return code == "WELCOME";
    }

    public async Task<bool> PlaceAsync(Order order, EditContext form)
    {
        var report = await orders.ValidateAsync(order, Order.Placing);
        form.ShowViolations(report.Violations);
        return report.IsValid;
    }
}
