namespace Attestor.Fluent.BrowserTests;

public abstract class OrderPageTests(string mode) : PageTests("order", mode)
{
    protected ILocator Confirmation => Page.Locator("dd");

    protected async Task FillIn()
    {
        await Enter("Name", " Ann ");
        await Enter("Email", " Ann@Example.com ");
        await Enter("Street", "1 High Street");
        await Enter("Postcode", "ab1 2cd");
        await Enter("City", "Leeds");
        await Enter("First day", "2030-07-01");
        await Enter("Last day", "2030-07-05");
        await Input("Item").SelectOptionAsync("Tent");
    }

    protected async Task AddLine(string item, string quantity)
    {
        var count = await Input("Item").CountAsync();
        await Button("Add a line").ClickAsync();
        await Input("Item").Nth(count).SelectOptionAsync(item);
        await Enter(Input("Quantity").Nth(count), quantity);
    }
}
