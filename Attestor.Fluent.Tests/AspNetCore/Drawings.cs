using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Attestor.Fluent.Tests.AspNetCore;

/// <summary>An API with subtypes, nesting, recursion, a patch, a list, a file and whole requests.</summary>
internal static class Drawings
{
    private static readonly EntitySchema<Shape> Shapes = EntitySchema<Shape>.Define()
        .Discriminator("kind")
        .Attribute(x => x.Color)
        .Case("circle", EntitySchema<Circle>.Attribute(x => x.Radius).GreaterThan(0).Build())
        .Case("square", EntitySchema<Square>.Attribute(x => x.Side).Build())
        .Build();

    private static readonly EntitySchema<Artist> Artists = EntitySchema<Artist>
        .Attribute(x => x.Name).Trim().Length(2, 20).Alias("artist_name")
        .Attribute(x => x.Teacher).Follow(() => Artists)
        .Attribute(x => x.Password).WriteOnly()
        .Build();

    private static readonly EntitySchema<Drawing> Schema = EntitySchema<Drawing>.Define()
        .Description("A picture.")
        .Attribute(x => x.Id).FromRoute()
        .Attribute(x => x.Title).MaxLength(20).Description("What it is called.").Example("Sunrise")
        .Attribute(x => x.Views).Deprecated()
        .Attribute(x => x.Paper)
        .Attribute(x => x.Artist).Follow(Artists).Description("Who drew it.")
        .Attribute(x => x.Shapes).Each(Shapes)
        .Attribute(x => x.Frame).Follow(Shapes)
        .Build();

    private static readonly EntitySchema<Search> Searches =
        EntitySchema<Search>.Attribute(x => x.Text).Named("q").MinLength(1).Attribute(x => x.Tags).Build();

    private static readonly EntitySchema<Scan> Scans =
        EntitySchema<Scan>.Attribute(x => x.Caption).Attribute(x => x.File).MaxFileSize(10).Build();

    private static readonly EntitySchema<Sale> Sales = EntitySchema<Sale>
        .Attribute(x => x.Number).ReadOnly()
        .Attribute(x => x.Price).Between(0, 1_000)
        .Attribute(x => x.Paper)
        .Attribute(x => x.Day)
        .Attribute(x => x.Email).Email().UnlessBlank()
        .Attribute(x => x.Code).NotBlank().Matches("[a-z]+").NoneOf("x")
        .Attribute(x => x.Counts).Each(Policy.For<long>().AtLeast(1))
        .Attribute(x => x.Seal)
        .Attribute(x => x.Copies).Default(1)
        .Build();

    public enum Paper
    {
        Plain,
        Glossy,
    }

    public static IServiceCollection AddDrawings(this IServiceCollection services) => services
        .AddAttestor(schemas => schemas.Add(Schema).Add(Shapes).Add(Searches).Add(Scans).Add(Sales))
        .AddAttestorAspNetCore(options => options.WriteRepliesBySchema = true);

    public static void MapDrawings(this WebApplication app)
    {
        Drawing stored = null;
        app.MapPut("drawings/{id:long}", (Valid<Drawing> drawing) => stored = drawing.Value).WithName("Save");
        app.MapPatch("drawings/{id:long}", async (MergePatch<Drawing> patch) => (await patch.ApplyAsync(stored)).Value)
            .WithName("Change");
        app.MapPost("shapes", (Valid<List<Shape>> shapes) => shapes.Value).WithName("Echo");
        app.MapPost("shape", (Valid<Shape> shape) => shape.Value).WithName("EchoOne");
        app.MapGet("drawings", (ValidQuery<Search> search) => search.Value.Tags.Prepend(search.Value.Text))
            .WithName("Find");
        app.MapPost("sales", (Valid<Sale> sale) => sale.Value with { Number = 4 }).WithName("Sell");
        app.MapPost("scans", (ValidForm<Scan> scan) => new[] { $"{scan.Value.File.Length}" }).WithName("Upload")
            .DisableAntiforgery();
    }

    public abstract record Shape(string? Color);

    public sealed record Circle(string? Color, double Radius) : Shape(Color);

    public sealed record Square(string? Color, int Side) : Shape(Color);

    public sealed record Artist(string Name, Artist? Teacher, string? Password);

    public sealed record Drawing(
        long Id, string Title, long Views, Paper Paper, Artist Artist, IReadOnlyList<Shape> Shapes, Shape? Frame);

    public sealed record Sale(
        int? Number,
        decimal Price,
        Paper? Paper,
        DateOnly Day,
        string? Email,
        string Code,
        Dictionary<string, long> Counts,
        byte[]? Seal,
        byte Copies);

    public sealed record Search(string Text, string[]? Tags);

    public sealed record Scan(string Caption, IFormFile File);
}
