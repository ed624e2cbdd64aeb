namespace Attestor.Fluent;

/// <summary>How an application's requests are read and its replies are written.</summary>
public sealed class AttestorAspNetCoreOptions
{
    /// <summary>
    /// Whether every value of a registered type in a JSON reply is written by its schema, also inside lists and other
    /// objects, and is described that way in OpenAPI. Off by default.
    /// </summary>
    public bool WriteRepliesBySchema { get; set; }

    /// <summary>
    /// Whether the numbers and dates of a form are read in the request's culture, unless the schema has an
    /// <see cref="AttestOptions.InputCulture"/> of its own. Off by default.
    /// </summary>
    public bool ReadFormsInRequestCulture { get; set; }

    /// <summary>
    /// The keys of query strings and forms that are meant for middleware, and so are never unknown to a schema. It
    /// starts with <c>culture</c> and <c>ui-culture</c>, and ignores case.
    /// </summary>
    public ISet<string> IgnoredKeys { get; } =
        new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "culture", "ui-culture" };
}
