using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using NSwag.CodeGeneration.CSharp;
using NSwag.CodeGeneration.OperationNameGenerators;

namespace Attestor.Fluent.Tests.AspNetCore;

/// <summary>
/// NSwag generates a client from the document, and a program that is compiled with it calls the server.
/// </summary>
public class ClientTests
{
    private const string Program = """
        using System.Collections.Generic;
        using System.IO;
        using System.Linq;
        using System.Net.Http;
        using System.Threading.Tasks;
        using Generated;

        public static class Program
        {
            public static async Task<List<string>> RunAsync(HttpClient http)
            {
                var client = new Client(http);
                var seen = new List<string>();
                var drawing = new DrawingInput
                {
                    Title = "Sunrise",
                    Views = 5_000_000_000,
                    Paper = DrawingInputPaper.Glossy,
                    Artist = new ArtistInput { Name = "Ann", Password = "x", Teacher = new() { Name = "Bo" } },
                    Shapes = { new CircleInput { Radius = 1.5, Color = "red" }, new SquareInput { Side = 2 } },
                };

                DrawingOutput saved = await client.SaveAsync(7, drawing);
                seen.Add($"{saved.Id} {saved.Views} {saved.Paper} {saved.Artist.Teacher.Name} {saved.Frame is null}");
                seen.Add(string.Join(" ", saved.Shapes.Select(shape => shape.GetType().Name + shape.Color)));

                var patch = new DrawingPatchInput { Title = "Sunset", Frame = new SquarePatchInput { Side = 9 } };
                DrawingOutput changed = await client.ChangeAsync(7, patch);
                var frame = (SquareOutput)changed.Frame;
                seen.Add($"{changed.Title} {changed.Views} {frame.Side} {changed.Shapes.Count}");

                seen.Add(string.Join(" ", await client.FindAsync("sun", new[] { "a", "b" })));
                var file = new FileParameter(new MemoryStream(new byte[3]), "a.png");
                seen.AddRange(await client.UploadAsync("One", file));

                SaleOutput sold = await client.SellAsync(new SaleInput
                {
                    Price = 0.1m,
                    Day = new System.DateTimeOffset(2030, 1, 2, 0, 0, 0, default),
                    Email = "ann@example.com",
                    Code = "ab",
                    Counts = { ["a"] = 2 },
                    Seal = new byte[] { 9 },
                });
                seen.Add($"{sold.Number} {sold.Price == 0.1m} {sold.Paper is null} {sold.Day.Day} {sold.Email.Length}");
                seen.Add($"{sold.Code} {sold.Counts["a"]} {sold.Seal[0]} {sold.Copies}");
                try
                {
                    await client.EchoAsync(new ShapeInput[] { new SquareInput(), new CircleInput { Radius = -1 } });
                }
                catch (ApiException<AttestProblem> refused)
                {
                    seen.Add(string.Join(" ", refused.Result.Violations.Select(one => $"{one.Pointer}:{one.Key}")));
                }

                return seen;
            }
        }
        """;

    [Test]
    public async Task A_generated_client_compiles_and_calls_the_server(
        [Values(OpenApiSpecVersion.OpenApi3_0, OpenApiSpecVersion.OpenApi3_1)] OpenApiSpecVersion version)
    {
        await using var site = await Site.StartAsync(
            Map, services => services.AddDrawings().AddOpenApi(options => options.OpenApiVersion = version));
        var document = (await site.Client.AskAsync("GET /openapi/v1.json")).Text;

        var run = Compile(await GenerateAsync(document), Program).GetType("Program").GetMethod("RunAsync");

        (await (Task<List<string>>)run.Invoke(null, [site.Client])).ShouldBe(
        [
            "7 5000000000 Glossy Bo True",
            "CircleOutputred SquareOutput",
            "Sunset 5000000000 9 2",
            "sun a b",
            "3",
            "4 True True 2 15",
            "ab 2 9 1",
            "/1/radius:greater_than",
        ]);
    }

    [Test]
    public async Task Notes_and_the_rules_of_normalized_text_reach_the_document()
    {
        await using var site = await Site.StartAsync(Map, services => services.AddDrawings().AddOpenApi());

        var components = (await site.Client.AskAsync("GET /openapi/v1.json")).Json["components"]["schemas"];
        var drawing = components["DrawingInput"];

        ((string)drawing["description"]).ShouldBe("A picture.");
        ((string)drawing["properties"]["artist"]["description"]).ShouldBe("Who drew it.");
        drawing["properties"]["title"]["examples"].ToJsonString().ShouldBe("""["Sunrise"]""");
        drawing["properties"]["views"].ToJsonString()
            .ShouldBe("""{"type":"integer","format":"int64","deprecated":true}""");
        components["ArtistInput"]["properties"]["name"].ToJsonString()
            .ShouldBe("""{"maxLength":20,"minLength":2,"type":"string"}""");
    }

    private static void Map(WebApplication app)
    {
        app.MapOpenApi();
        app.MapDrawings();
    }

    private static async Task<string> GenerateAsync(string document)
    {
        CSharpClientGeneratorSettings settings = new()
        {
            ClassName = "Client",
            UseBaseUrl = false,
            OperationNameGenerator = new SingleClientFromOperationIdOperationNameGenerator(),

            // A patch would else send zero for each number that it leaves out.
            CSharpGeneratorSettings = { Namespace = "Generated", GenerateOptionalPropertiesAsNullable = true },
        };
        return new CSharpClientGenerator(await NSwag.OpenApiDocument.FromJsonAsync(document), settings).GenerateFile();
    }

    private static Assembly Compile(params string[] sources)
    {
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.')[0] is "System" or "Newtonsoft" or "netstandard")
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(
            "Client",
            sources.Select(source => CSharpSyntaxTree.ParseText(source)),
            references,
            new(OutputKind.DynamicallyLinkedLibrary));
        using var image = new MemoryStream();

        compilation.Emit(image).Diagnostics.Where(one => one.Severity == DiagnosticSeverity.Error).ShouldBeEmpty();
        return Assembly.Load(image.ToArray());
    }
}
