using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>What makes an uploaded file a value that a schema knows.</summary>
internal static class Files
{
    /// <summary>A file is taken as it is. A form that is not multipart sends just its name, which is refused.</summary>
    public static ValueConversion Conversion { get; } =
        ValueConversion.Of<IFormFile, string>(Refuse, file => file.FileName);

    public static bool AreTakenBy(AttributeDescriptor attribute) =>
        attribute.InputType == typeof(IFormFile) || attribute.InputType.IsAssignableTo(typeof(IEnumerable<IFormFile>));

    public static JsonObject? Describe(Type type) =>
        type == typeof(IFormFile) ? new() { ["type"] = "string", ["format"] = "binary" } : null;

    private static Verdict Refuse(string name, out IFormFile file)
    {
        file = null!;
        return Verdict.Invalid("not_a_file");
    }
}
