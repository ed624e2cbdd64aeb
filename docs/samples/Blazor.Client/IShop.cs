using Microsoft.AspNetCore.Components.Forms;

namespace Blazor.Client;

public interface IShop
{
    Task<bool> HasVoucherAsync(string code, CancellationToken cancellation);

    /// <summary>Places the order, or shows in the form why the server refuses it.</summary>
    Task<bool> PlaceAsync(Order order, EditContext form);
}
