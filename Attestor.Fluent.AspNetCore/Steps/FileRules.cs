using Microsoft.Net.Http.Headers;

namespace Attestor.Fluent;

/// <summary>
/// The rules for an uploaded file. They pass null. A file's name and content type are what the client says, and are no
/// proof of what it holds.
/// </summary>
public static class FileRules
{
    /// <summary>The file must have at least <c>{min}</c> bytes. The key is <c>min_file_size</c>.</summary>
    /// <exception cref="SchemaException">The bound is negative.</exception>
    public static TSelf MinFileSize<TSelf>(this IRuleChain<TSelf, IFormFile?> chain, long min) =>
        chain.Add(new("min_file_size", ("min", Size(min)), file => file.Length >= min));

    /// <summary>The file must have at most <c>{max}</c> bytes. The key is <c>max_file_size</c>.</summary>
    /// <exception cref="SchemaException">The bound is negative.</exception>
    public static TSelf MaxFileSize<TSelf>(this IRuleChain<TSelf, IFormFile?> chain, long max) =>
        chain.Add(new("max_file_size", ("max", Size(max)), file => file.Length <= max));

    /// <summary>
    /// The file's name must end in one of <c>{choices}</c>, such as <c>.png</c> or <c>.tar.gz</c>, in any case. The dot
    /// may be left out. The key is <c>file_extension</c>.
    /// </summary>
    /// <exception cref="SchemaException">There is no extension, or one is blank or a pattern.</exception>
    public static TSelf FileExtension<TSelf>(
        this IRuleChain<TSelf, IFormFile?> chain, params IEnumerable<string> extensions)
    {
        ImmutableArray<string> choices = [.. extensions.Select(extension => $".{extension?.Trim().TrimStart('.')}")];
        if (choices.IsEmpty || choices.Any(choice => choice == "." || choice.AsSpan().ContainsAny("*,;| ")))
        {
            throw new SchemaException("FileExtension takes one or more extensions. Give each alone, as in \".png\".");
        }

        return chain.Add(new("file_extension", ("choices", choices), HasExtension));

        bool HasExtension(IFormFile file) =>
            choices.Any(choice => file.FileName.EndsWith(choice, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>
    /// The file's content type must be one of <c>{choices}</c>, such as <c>application/pdf</c> or <c>image/*</c>. The
    /// key is <c>file_content_type</c>.
    /// </summary>
    /// <exception cref="SchemaException">There is no type, or one is not well formed.</exception>
    public static TSelf FileContentType<TSelf>(
        this IRuleChain<TSelf, IFormFile?> chain, params IEnumerable<string> mediaTypes)
    {
        ImmutableArray<string> choices = [.. mediaTypes];
        if (choices.IsEmpty || choices.Any(choice => MediaTypeOf(choice) != choice))
        {
            throw new SchemaException(
                "FileContentType takes one or more media types. Give each alone, as in \"image/png\" or \"image/*\".");
        }

        return chain.Add(new("file_content_type", ("choices", choices), HasType));

        bool HasType(IFormFile file) =>
            MediaTypeOf(file.ContentType) is { } type && choices.Any(choice => IsWithin(type, choice));
    }

    private static string? MediaTypeOf(string? header) =>
        MediaTypeHeaderValue.TryParse(header, out var parsed) ? parsed.MediaType.Value : null;

    private static bool IsWithin(string type, string choice) => choice.EndsWith("/*", StringComparison.Ordinal)
        ? choice == "*/*" || type.StartsWith(choice[..^1], StringComparison.OrdinalIgnoreCase)
        : type.Equals(choice, StringComparison.OrdinalIgnoreCase);

    private static long Size(long bytes) =>
        bytes >= 0 ? bytes : throw new SchemaException("The size of a file cannot be negative. Give it in bytes.");

    private static TSelf Add<TSelf>(this IRuleChain<TSelf, IFormFile?> chain, FileRule rule)
    {
        ArgumentNullException.ThrowIfNull(chain);
        return chain.Satisfy(rule);
    }

    private sealed class FileRule(string key, (string, object?) argument, Func<IFormFile, bool> test)
        : Rule<IFormFile>(key, argument)
    {
        public override bool Test(IFormFile value) => test(value);
    }
}
