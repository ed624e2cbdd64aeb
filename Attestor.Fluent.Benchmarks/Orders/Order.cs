using System.ComponentModel.DataAnnotations;

namespace Attestor.Fluent.Benchmarks.Orders;

// The attributes are the rules of the DataAnnotations contestant; no other reads them.
public sealed record Order(
    [property: Required, StringLength(20)] string Number,
    [property: Required, StringLength(80)] string Customer,
    [property: Range(1, 5)] int Priority,
    [property: Range(0d, double.MaxValue, MinimumIsExclusive = true)] decimal Total,
    [property: Range(0d, double.MaxValue)] decimal Discount,
    [property: Required] Address Address,
    [property: Required] List<Line> Lines)
{
    /// <summary>An order that passes, or one with a blank customer, a short zip code and a line without quantity.</summary>
    public static Order Sample(bool isValid = true, int lines = 5) => new(
        "SO-204817",
        isValid ? "Harbour Supplies" : "",
        Priority: 3,
        Total: 1840m,
        Discount: 25m,
        new("48 Quay Street", "Portsmouth", isValid ? "03801" : "0", "US"),
        [.. Enumerable.Range(0, lines).Select(i => new Line($"ART-{1000 + i}", isValid || i != 2 ? 1 + (i % 90) : 0, 12.75m + i))]);
}

public sealed record Address(
    [property: Required, StringLength(100)] string Street,
    [property: Required, StringLength(60)] string City,
    [property: Required, StringLength(10, MinimumLength = 4)] string Zip,
    [property: Required, StringLength(2, MinimumLength = 2)] string Country);

public sealed record Line(
    [property: Required, StringLength(20)] string Sku,
    [property: Range(1, 100)] int Quantity,
    [property: Range(0d, double.MaxValue, MinimumIsExclusive = true)] decimal Price);
