namespace Attestor.Fluent.Tests.Coercion.Sources;

internal sealed record Line(string Sku, decimal UnitPrice);

internal sealed record Order(int? Age, bool Gift, IReadOnlyList<string>? Tags, IReadOnlyList<Line>? Lines, IReadOnlyDictionary<string, int>? Counts);

/// <summary>The schemas that the tests of every source share.</summary>
internal static class Orders
{
    public static EntitySchema<Line> Lines { get; } = EntitySchema<Line>
        .Attribute(x => x.Sku).NotBlank()
        .Attribute(x => x.UnitPrice).GreaterThan(0)
        .Build();

    public static EntitySchema<Order> Schema { get; } = EntitySchema<Order>
        .Attribute(x => x.Age)
        .Attribute(x => x.Gift).Default(false)
        .Attribute(x => x.Tags)
        .Attribute(x => x.Lines).Each(Lines)
        .Attribute(x => x.Counts)
        .Build();

    /// <summary>Each violation as <c>path:key</c>.</summary>
    public static string Faults<T>(this Report<T> report) => string.Join(' ', report.Violations.Select(violation => $"{violation.Path}:{violation.Key}"));
}
