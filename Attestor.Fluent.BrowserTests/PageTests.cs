namespace Attestor.Fluent.BrowserTests;

/// <summary>A page of the sample in one render mode. An error in the browser's console fails the test.</summary>
public abstract class PageTests(string path, string mode)
{
    private readonly List<string> errors = [];
    private IBrowserContext context = null!;

    protected string Mode => mode;

    protected IPage Page { get; private set; } = null!;

    protected ILocator Messages => Page.Locator("div.validation-message");

    protected ILocator SubmitButton => Page.Locator("button.primary");

    // The tests of a fixture share a context, and so the WebAssembly runtime in its cache.
    [OneTimeSetUp]
    public async Task OpenContext() => context = await Site.Browser.NewContextAsync(
        new() { BaseURL = Site.Address, Locale = "en-US", ViewportSize = new() { Width = 860, Height = 1000 } });

    [OneTimeTearDown]
    public Task CloseContext() => context.CloseAsync();

    [SetUp]
    public async Task OpenPage()
    {
        errors.Clear();
        await context.ClearCookiesAsync();
        Page = await context.NewPageAsync();
        Page.PageError += (_, error) => errors.Add(error);
        Page.Dialog += (_, dialog) => errors.Add($"A script has opened a dialog: {dialog.Message}");
        Page.Console += (_, message) =>
        {
            // A refused or aborted request is logged too, and some tests cause one.
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load", StringComparison.Ordinal))
            {
                errors.Add(message.Text);
            }
        };
        await Page.GotoAsync($"{path}/{mode}");
        await UntilInteractive();
    }

    [TearDown]
    public async Task ClosePage()
    {
        await Page.CloseAsync();
        errors.ShouldBeEmpty();
    }

    /// <summary>For a test that expects errors in the console.</summary>
    protected string[] TakeErrors()
    {
        string[] taken = [.. errors];
        errors.Clear();
        return taken;
    }

    protected ILocator Input(string label) => Page.GetByLabel(label, new() { Exact = true });

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    /// <summary>The sample disables its form until then.</summary>
    protected Task UntilInteractive() => Expect(SubmitButton).ToBeEnabledAsync();

    protected Task Enter(string label, string text) => Enter(Input(label), text);

    protected static async Task Enter(ILocator input, string text)
    {
        await input.FillAsync(text);
        await input.BlurAsync();
    }

    protected Task Submit() => SubmitButton.ClickAsync();

    protected async Task SwitchToGerman()
    {
        await Page.GetByRole(AriaRole.Link, new() { Name = "Deutsch" }).ClickAsync();
        await Expect(Page.Locator("html")).ToHaveAttributeAsync("lang", "de");
        await UntilInteractive();
    }

    /// <summary>Checks what a screen reader is told about an input.</summary>
    protected static async Task ExpectError(ILocator input, string message)
    {
        await Expect(input).ToHaveAttributeAsync("aria-invalid", "true");
        var notes = input.Page.Locator($"[id='{await input.GetAttributeAsync("aria-describedby")}']");
        await Expect(notes.Locator(".validation-message")).ToHaveTextAsync([message]);
    }
}
