using Attestor.Fluent.Coercion.Construction;

namespace Attestor.Fluent.Tests.Coercion;

/// <summary>Short ways to write input and expectations.</summary>
internal static class Inputs
{
    public static AttestOptions Exact { get; } = new() { Exact = true };

    public static AttestOptions Rejecting { get; } = new() { RejectUnknownKeys = true };

    public static Dictionary<string, object?> Map(params (string Key, object? Value)[] pairs) => pairs.ToDictionary();

    /// <summary>The pairs of a query string that needs no decoding.</summary>
    public static KeyValuePair<string, string>[] Form(string query) =>
        [.. query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)).Select(pair => KeyValuePair.Create(pair[0], pair[1]))];

    /// <summary>JSON that was written with single quotes.</summary>
    public static string Quoted(string text) => text.Replace('\'', '"');

    public static Report<T> From<T>(this EntitySchema<T> schema, string json, AttestOptions? options = null) => schema.ParseJson(Quoted(json), options);

    public static Report<T> Merge<T>(this EntitySchema<T> schema, T entity, string json) => schema.PatchJson(entity, Quoted(json));

    /// <summary>The report has exactly these violations, each as path:key, in this order.</summary>
    public static void ShouldFind<T>(this Report<T> report, string expected) =>
        string.Join(" ", report.Violations.Select(violation => $"{violation.Path}:{violation.Key}")).ShouldBe(expected);

    public static void ShouldBeMistake(Action action, params string[] mentions)
    {
        var message = Should.Throw<SchemaException>(action).Message;
        mentions.Where(part => !message.Contains(part, StringComparison.Ordinal)).ShouldBeEmpty(message);
    }

    /// <summary>Runs a check until constructors and setters have gone from reflection to compiled code.</summary>
    public static void ColdAndHot(Action check)
    {
        for (var i = 0; i < Warmth.CallsBeforeCompiling + 3; i++)
        {
            check();
        }
    }
}
