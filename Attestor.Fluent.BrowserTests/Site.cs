using System.Diagnostics;

namespace Attestor.Fluent.BrowserTests;

/// <summary>The published sample on a free port of this machine, and a browser that can reach nothing else.</summary>
[SetUpFixture]
public sealed class Site
{
    private const string Listening = "Now listening on: ";

    private static readonly string[] Offline =
    [
        "--disable-background-networking",
        "--disable-sync",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ];

    private Process? server;
    private IPlaywright? playwright;

    public static string Address { get; private set; } = "";

    public static IBrowser Browser { get; private set; } = null!;

    [OneTimeSetUp]
    public async Task Start()
    {
        var folder = Environment.GetEnvironmentVariable("BLAZOR_SAMPLE") ?? throw new InvalidOperationException(
            "Set BLAZOR_SAMPLE to the folder of the published sample, or run `dotnet cake --target Browser`.");
        Address = await Serve(folder).WaitAsync(TimeSpan.FromMinutes(1));
        playwright = await Playwright.CreateAsync();
        Browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = FindChromium(), Args = Offline });
        SetDefaultExpectTimeout(30_000);
    }

    [OneTimeTearDown]
    public async Task Stop()
    {
        server?.Kill();
        server?.Dispose();
        await (Browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }

    private static string FindChromium() => Environment.GetEnvironmentVariable("CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium"))
            .FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException("There is no chromium on the PATH. Install it, or set CHROMIUM.");

    private Task<string> Serve(string folder)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        server = Process.Start(new ProcessStartInfo(host, ["Blazor.dll", "--urls", "http://127.0.0.1:0"])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        })!;
        var address = new TaskCompletionSource<string>();
        server.OutputDataReceived += (_, output) =>
        {
            if (output.Data is null)
            {
                address.TrySetException(new InvalidOperationException("The sample has ended before it listened."));
            }
            else if (output.Data.Split(Listening) is [_, var url])
            {
                address.TrySetResult(url);
            }
            else
            {
                TestContext.Progress.WriteLine(output.Data);
            }
        };
        server.BeginOutputReadLine();
        return address.Task;
    }
}
