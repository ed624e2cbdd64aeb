namespace Attestor.Fluent.Tests.Docs;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>The files under a folder, relative to the root and without build output.</summary>
    public static IEnumerable<string> Files(string folder, string pattern) =>
        from file in Directory.Exists(PathOf(folder)) ? Directory.GetFiles(PathOf(folder), pattern, SearchOption.AllDirectories) : []
        let relative = Path.GetRelativePath(Root, file)
        where !relative.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj" or "StrykerOutput")
        orderby relative
        select relative;

    public static string Page(string relative) => File.ReadAllText(PathOf(relative)).ReplaceLineEndings("\n");

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "Attestor.sln"))
        ? folder
        : FindRoot(Path.GetDirectoryName(folder) ?? throw new InvalidOperationException("These tests must run inside the checkout."));
}
