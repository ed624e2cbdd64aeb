using System.Text.RegularExpressions;
using Attestor.Fluent.Tests.Docs;

namespace Attestor.Fluent.Tests;

public partial class ArchitectureTests
{
    private static readonly string[][] Layers =
    [
        ["", "Descriptors"], ["Rules", "Messages"], ["Validation"], ["Coercion"], ["Building"],
        ["Entities", "Services", "Inferring", "Registration", "JsonSchema", "Queries", "Testing"],
    ];

    [Test]
    public void Folders_depend_in_one_direction()
    {
        var files = Repository.Files("Attestor.Fluent", "*.cs")
            .Select(path => (Path: path, Layer: LayerOf(path.Split(Path.DirectorySeparatorChar) is [_, var folder, _, ..] ? folder : ""), Code: Prose().Replace(Repository.Page(path), "")))
            .ToList();

        // Public types share one namespace across folders, so they are told by their names. Policy and Policy<T> are two.
        var lowestLayerOf = files.SelectMany(file => PublicType().Matches(file.Code), (file, match) => (Name: match.Groups[1].Value, file.Layer))
            .GroupBy(type => type.Name).ToDictionary(group => group.Key, group => group.Min(type => type.Layer));
        lowestLayerOf.ShouldContainKeyAndValue("EntitySchema<", 4);

        var upward = files.SelectMany(file => Namespace().Matches(file.Code).Where(match => LayerOf(match.Groups[1].Value) > file.Layer)
            .Concat(TypeUse().Matches(file.Code).Where(match => match.Value is not "Policy" && lowestLayerOf.GetValueOrDefault(match.Value) > file.Layer))
            .Select(match => $"{file.Path} uses {match.Value}"));
        upward.Distinct().ShouldBeEmpty();
    }

    [Test]
    public void The_library_needs_only_the_framework_and_two_abstractions() => typeof(Policy).Assembly.GetReferencedAssemblies()
        .Select(assembly => assembly.Name).Where(name => !name.StartsWith("System", StringComparison.Ordinal))
        .ShouldBe(["Microsoft.Extensions.DependencyInjection.Abstractions", "Microsoft.Extensions.Localization.Abstractions"], ignoreOrder: true);

    private static int LayerOf(string folder) =>
        Array.FindIndex(Layers, layer => layer.Contains(folder)) is >= 0 and var index ? index : throw new InvalidOperationException($"{folder} is in no layer.");

    [GeneratedRegex("""//.*|"(?:[^"\\\n]|\\.)*"|'"'""")]
    private static partial Regex Prose();

    [GeneratedRegex(@"(?m)^public (?:\w+ )*(?:class|struct|record|interface|enum) (\w+<?)")]
    private static partial Regex PublicType();

    [GeneratedRegex(
        @"\b(Descriptors|Rules|Messages|Validation|Coercion|Building|"
        + @"Entities|Services|Inferring|Registration|JsonSchema|Testing)(?<=Fluent\.\w+)\b")]
    private static partial Regex Namespace();

    [GeneratedRegex(@"(?<![.\w])[A-Z]\w+(?:<|(?=[.?]\w| [a-z]\w*[,;)]|\(\)))")]
    private static partial Regex TypeUse();
}
