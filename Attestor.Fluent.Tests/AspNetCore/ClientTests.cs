using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using NSwag.CodeGeneration.CSharp;
using NSwag.CodeGeneration.OperationNameGenerators;

namespace Attestor.Fluent.Tests.AspNetCore;

/// <summary>NSwag generates a client from the document, and a program that is compiled with it calls the server.</summary>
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
                    Artist = new ArtistInput { Name = "Ann", Password = "x", Teacher = new ArtistInput { Name = "Bo" } },
                    Shapes = { new CircleInput { Radius = 1.5, Color = "red" }, new SquareInput { Side = 2 } },
                };

                DrawingOutput saved = await client.SaveAsync(7, drawing);
                seen.Add($"{saved.Id} {saved.Views} {saved.Paper} {saved.Artist.Teacher.Name} {saved.Frame is null}");
                seen.Add(string.Join(" ", saved.Shapes.Select(shape => shape.GetType().Name + shape.Color)));

                var patch = new DrawingPatchInput { Title = "Sunset", Frame = new SquarePatchInput { Side = 9 } };
                DrawingOutput changed = await client.ChangeAsync(7, patch);
                seen.Add($"{changed.Title} {changed.Views} {((SquareOutput)changed.Frame).Side} {changed.Shapes.Count}");

                seen.Add(string.Join(" ", await client.FindAsync("sun", new[] { "a", "b" })));
                seen.Add($"{await client.UploadAsync("One", new FileParameter(new MemoryStream(new byte[3]), "a.png"))}");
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
            app =>
            {
                app.MapOpenApi();
                app.MapDrawings();
            },
            services => services.AddDrawings().AddOpenApi(options => options.OpenApiVersion = version));
        var document = (await site.Client.AskAsync("GET /openapi/v1.json")).Text;
        File.WriteAllText($"/tmp/webtools/{version}.json", document); //DEBUG
        File.WriteAllText($"/tmp/webtools/{version}.cs", await GenerateAsync(document)); //DEBUG

        var run = Compile(await GenerateAsync(document), Program).GetType("Program").GetMethod("RunAsync");

        (await (Task<List<string>>)run.Invoke(null, [site.Client])).ShouldBe(
        [
            "7 5000000000 Glossy Bo True",
            "CircleOutputred SquareOutput",
            "Sunset 5000000000 9 2",
            "sun a b",
            "3",
            "/1/radius:greater_than",
        ]);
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
