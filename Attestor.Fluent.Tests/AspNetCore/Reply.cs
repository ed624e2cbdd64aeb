using System.Text;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.Tests.AspNetCore;

internal sealed record Reply(int Status, string MediaType, string Text)
{
    public JsonNode Json => JsonNode.Parse(Text);

    /// <summary>Each violation as <c>pointer:key</c>.</summary>
    public string[] Violations => [.. Json["violations"]?.AsArray().Select(violation => $"{violation["pointer"]}:{violation["key"]}") ?? []];

    public override string ToString() => $"{Status} {MediaType} {Text}";

    public void ShouldBeOk(string text) => (Status, Text).ShouldBe((200, text));

    public void ShouldBeProblem(int status, params string[] violations)
    {
        (Status, MediaType).ShouldBe((status, "application/problem+json"), Text);
        ((int)Json["status"]).ShouldBe(status);
        ((string)Json["title"]).ShouldNotBeNullOrEmpty();
        Violations.ShouldBe(violations);
        (Json["errors"]?.AsObject().Sum(place => place.Value.AsArray().Count) ?? 0).ShouldBe(violations.Length);
    }
}

internal static class Requests
{
    public const string AppJson = "application/json", Form = "application/x-www-form-urlencoded", Patch = "application/merge-patch+json";

    public static HttpContent Body(string text, string type = AppJson) => Body(Encoding.UTF8.GetBytes(text), type);

    public static HttpContent Body(byte[] bytes, string type)
    {
        var content = new ByteArrayContent(bytes);
        if (type is not null)
        {
            content.Headers.TryAddWithoutValidation("Content-Type", type);
        }

        return content;
    }

    /// <summary>
    /// A form as a browser sends it. A value such as <c>a.png:image/png:12</c> is a file of that size.
    /// </summary>
    public static HttpContent Multipart(params (string Name, string Value)[] fields)
    {
        var parts = fields.Select(field => $"--b\r\nContent-Disposition: form-data; name=\"{field.Name}\"" + (
            field.Value.Split(':') is [var file, var type, var size]
                ? $"; filename=\"{file}\"\r\nContent-Type: {type}\r\n\r\n"
                    + $"{new string('x', Convert.ToInt32(size, 10))}\r\n"
                : $"\r\n\r\n{field.Value}\r\n"));
        return Body($"{string.Concat(parts)}--b--\r\n", "multipart/form-data; boundary=b");
    }

    /// <summary>Sends a request such as <c>POST /members</c>.</summary>
    public static async Task<Reply> AskAsync(this HttpClient client, string line, HttpContent body = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(new(line.Split(' ')[0]), line.Split(' ')[1]) { Content = body };
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using var response = await client.SendAsync(request);
        return new((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType, await response.Content.ReadAsStringAsync());
    }
}
