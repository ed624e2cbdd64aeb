using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;
using Attestor.Fluent.Tests.Docs;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.AspNetCore;

/// <summary>Runs docs/samples/WebApi as a process of its own, in the configuration that the tests were built in.</summary>
public class SampleTests
{
    private const int Connections = 32;
    private Process server;
    private Uri address;

    [OneTimeSetUp]
    public async Task Start()
    {
        var configuration = GetType().Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        var folder = Repository.PathOf($"docs/samples/WebApi/bin/{configuration}/net10.0");
        var listening = new TaskCompletionSource<Uri>();
        server = Process.Start(new ProcessStartInfo("dotnet", ["WebApi.dll", "--urls", "http://127.0.0.1:0"]) { WorkingDirectory = folder, RedirectStandardOutput = true });
        server.OutputDataReceived += (_, line) => _ = line.Data?.Split("Now listening on: ") switch
        {
            null => listening.TrySetException(new InvalidOperationException("The sample ended before it listened.")),
            [_, var url] => listening.TrySetResult(new(url)),
            _ => false,
        };
        server.BeginOutputReadLine();
        address = await listening.Task.WaitAsync(TimeSpan.FromMinutes(2));
    }

    [OneTimeTearDown]
    public void Stop()
    {
        server.Kill();
        server.Dispose();
    }

    [Test]
    public async Task An_email_can_be_used_once_and_the_refusal_is_in_German()
    {
        using var client = Connect();
        const string Customer = """{"name":"Alder Mill","email":"Mill@example.com","pin":1234}""";

        (await client.AskAsync("POST /customers", Body(Customer))).ShouldBeOk("""{"name":"Alder Mill","email":"mill@example.com"}""");
        var again = await client.AskAsync("POST /customers", Body(Customer), ("Accept-Language", "de"));

        again.ShouldBeProblem(400, "/email:taken");
        ((string)again.Json["errors"]["email"][0]).ShouldBe("email wird bereits verwendet.");
    }

    [Test]
    public async Task The_page_shows_a_failed_form_again_and_then_takes_it()
    {
        using var client = Connect();
        var page = (await client.AskAsync("GET /join")).Text;
        var token =
            System.Text.RegularExpressions.Regex.Match(page, "Token\" type=\"hidden\" value=\"([^\"]+)").Groups[1];
        var form = $"__RequestVerificationToken={token}&Input.Name=Birch+Farm&Input.Pin=";

        var failed = await client.AskAsync("POST /join", Body($"{form}4321&Input.Email=birch", Form));
        var taken = await client.AskAsync("POST /join", Body($"{form}&Input.Email=birch@example.com", Form));

        (failed.Status, failed.MediaType).ShouldBe((400, "text/html"));
        failed.Text.ShouldContain("name=\"Input.Name\" value=\"Birch Farm\"");
        failed.Text.ShouldMatch("data-valmsg-for=\"Input.Email\"[^>]*>email must be an email address.<");
        failed.Text.ShouldNotContain("\"4321\"");
        taken.ShouldBeOk("Welcome, Birch Farm.");
    }

    [Test]
    public async Task The_document_is_valid_and_shows_the_constraints()
    {
        using var client = Connect();

        var reply = await client.AskAsync("GET /openapi/v1.json");

        OpenApiTests.ShouldBeValid(reply.Text);
        ((int)reply.Json["components"]["schemas"]["TransferInput"]["properties"]["note"]["maxLength"]).ShouldBe(140);
    }

    [Test]
    public Task Mixed_requests_each_get_their_own_reply() => RunAsync(640);

    [Test]
    [Explicit("A load run. Use -c Release.")]
    public Task A_hundred_thousand_mixed_requests_each_get_their_own_reply() => RunAsync(100_000);

    private static string Transfer(string client, string sum = "5") =>
        $$"""{"debit":{"account":{"client":"{{client}}","limit":9},"sum":-5},"credit":{"account":{"client":"B","limit":0},"sum":{{sum}} } }""";

    /// <summary>Sends request number <paramref name="n"/>, and checks that the reply has what only that request, or few others, could have caused.</summary>
    private static async Task<int> ExchangeAsync(HttpClient client, int n, Uri own)
    {
        var isGerman = n / 10 % 2 == 1;
        var (digits, padding) = ($"{1 + (n / 1_000)},{n % 1_000:000}", new string(' ', n % 997));
        var (line, body, status, mark) = (n % 10) switch
        {
            0 or 1 => ("POST /transfers", Body(Transfer($"c{n}")), 201, $"\"c{n}\""),
            2 => ($"PATCH {own}", Body($$"""{"note":"n{{n}}"}""", Patch), 200, $"\"n{n}\""),
            3 => ("POST /customers", Body($$"""{"name":"Mill","email":"{{own.OriginalString[11..]}}.{{n}}@example.com"}"""), 200, $".{n}@"),
            4 or 5 => ("POST /transfers", Body(Transfer("A", $"\"{digits}\"")), 400, digits.Replace(",", "")),
            6 => ($"PATCH {own}", Body($$"""{"credit":{"sum":"{{digits}}"} }""", Patch), 400, digits.Replace(",", "")),
            7 => ("POST /transfers", Body(padding + "?"), 400, $"{(isGerman ? "Spalte" : "column")} {padding.Length + 1}"),
            8 => ("POST /customers", Body([.. padding.Select(_ => (byte)' '), (byte)'"', 0xFF], AppJson), 400, $"{(isGerman ? "Spalte" : "column")} {padding.Length + 2}"),
            _ => ("POST /transfers", Body(Transfer("A"), "text/plain"), 415, "Content-Type"),
        };

        // The problem details service repeats the trace id, which ties even a 415 to its request.
        var trace = $"{n + 1:x32}";
        var reply = await client.AskAsync(line, body, ("Accept-Language", isGerman ? "de" : "en"), ("traceparent", $"00-{trace}-00000000000000a1-00"));
        reply.Status.ShouldBe(status, reply.Text);
        reply.Text.ShouldContain(mark, Case.Sensitive);
        if (status >= 400)
        {
            ((string)reply.Json["traceId"]).ShouldContain(trace);
        }

        return reply.Status;
    }

    private async Task RunAsync(int total)
    {
        var (statuses, next) = (new ConcurrentDictionary<int, int>(), -1);
        await Task.WhenAll(Enumerable.Range(0, Connections).Select(async _ =>
        {
            using var client = Connect();
            using var created = await client.PostAsync("/transfers", Body(Transfer("A")));
            for (int n; (n = Interlocked.Increment(ref next)) < total;)
            {
                statuses.AddOrUpdate(await ExchangeAsync(client, n, created.Headers.Location), 1, (_, count) => count + 1);
            }
        }));

        statuses.Values.Sum().ShouldBe(total);
        TestContext.Out.WriteLine(string.Join(", ", statuses.OrderBy(pair => pair.Key).Select(pair => $"{pair.Key}: {pair.Value}")));
    }

    private HttpClient Connect() => new(new SocketsHttpHandler { UseProxy = false, MaxConnectionsPerServer = 1 }) { BaseAddress = address };
}
