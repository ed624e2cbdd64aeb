using System.Diagnostics;

namespace Attestor.Fluent.Tests.Docs;

/// <summary>What one of the programs in docs/samples did, as a process of its own.</summary>
internal sealed record SampleRun(int ExitCode, string[] Output, string[] Errors)
{
    public static async Task<SampleRun> Of(string sample, params string[] arguments)
    {
        var output = Path.GetRelativePath(Repository.PathOf("Attestor.Fluent.Tests"), AppContext.BaseDirectory);
        var program = Repository.PathOf(Path.Combine("docs", "samples", sample, output, $"{sample}.dll"));
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using var process = Process.Start(new ProcessStartInfo(host, [program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LC_ALL"] = "en_US.UTF-8" },
        });
        var texts = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new(process.ExitCode, Lines(texts[0]), Lines(texts[1]));
    }

    /// <summary>Runs the sample with a file of this content as its first argument.</summary>
    public static async Task<SampleRun> On(string sample, byte[] content, params string[] arguments)
    {
        var file = Path.GetTempFileName();
        try
        {
            await File.WriteAllBytesAsync(file, content);
            return await Of(sample, [file, .. arguments]);
        }
        finally
        {
            File.Delete(file);
        }
    }

    public void ShouldPrint(params string[] lines)
    {
        Errors.ShouldBeEmpty();
        Output.ShouldBe(lines);
        ExitCode.ShouldBe(0);
    }

    public void ShouldRefuse(string reason)
    {
        Errors.ShouldHaveSingleItem().ShouldContain(reason);
        Output.ShouldBeEmpty();
        ExitCode.ShouldBe(2);
    }

    private static string[] Lines(string text) => text.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
}
