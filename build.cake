// Run `dotnet tool restore` once, then `dotnet cake --target NAME`. `dotnet cake --description` lists the targets.
const string Solution = "Attestor.sln";
var configuration = Argument("configuration", "Debug");

Task("Build")
    .Description("Builds every project. Analyzers run here, and warnings are errors.")
    .Does(() => DotNetBuild(Solution, new DotNetBuildSettings { Configuration = configuration }));

Task("Lint")
    .Description("Builds, then fails on code that `dotnet format` would change.")
    .IsDependentOn("Build")
    .Does(() => DotNetFormat(Solution, new DotNetFormatSettings { VerifyNoChanges = true, NoRestore = true }));

Task("Test")
    .Description("Runs the tests.")
    .IsDependentOn("Build")
    .Does(() => DotNetTest(Solution, new DotNetTestSettings { Configuration = configuration, NoBuild = true }));

Task("Pack")
    .Description("Writes the packages and their symbols to artifacts/.")
    .Does(() =>
    {
        DeleteFiles("artifacts/*nupkg");
        DotNetPack(Solution, new DotNetPackSettings { Configuration = "Release", OutputDirectory = "artifacts" });
    });

Task("Benchmark")
    .Description("Runs the benchmarks, or those that --filter=GLOB names.")
    .Does(() => DotNetRun(
        "Attestor.Fluent.Benchmarks",
        new ProcessArgumentBuilder().Append("--filter").AppendQuoted(Argument("filter", "*")),
        new DotNetRunSettings { Configuration = "Release" }));

Task("Mutate")
    .Description("Tests the tests: runs Stryker on descriptors, validation and coercion. Slow, so not part of CI.")
    .Does(() =>
    {
        var arguments = new ProcessArgumentBuilder().Append("--project Attestor.Fluent.csproj");
        foreach (var folder in new[] { "Descriptors", "Validation", "Coercion" })
        {
            arguments.Append("--mutate").AppendQuoted($"**/{folder}/**/*.cs");
        }

        DotNetTool("Attestor.Fluent.Tests/Attestor.Fluent.Tests.csproj", "stryker", arguments);
    });

RunTarget(Argument("target", "Test"));
