using System.Text;
using System.Text.Json.Nodes;

namespace Attestor.Fluent.Tests.AspNetCore;

internal sealed record Reply(int Status, string MediaType, string Text)
{
    public JsonNode Json => JsonNode.Parse(Text);

    /// <summary>Each violation as <c>pointer:key</c>.</summary>
    public string[] Violations => [.. Json["violations"]?.AsArray().Select(violation => $"{violation["pointer"]}:{violation["key"]}") ?? []];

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
