using System.Globalization;
using Attestor.Fluent.Tests.JsonSchema;

namespace Attestor.Fluent.Tests.Inferring;

internal static class Inferred
{
    public static readonly AttestOptions English = new() { MessageCulture = CultureInfo.GetCultureInfo("en") };
    public static readonly AttestOptions German = new() { MessageCulture = CultureInfo.GetCultureInfo("de") };

    public static EntitySchema<T> Of<T>() => EntitySchema<T>.Infer().Build();

    /// <summary>Parses JSON that is written with single quotes.</summary>
    public static Report<T> Take<T>(this EntitySchema<T> schema, string json, AttestOptions options = null) =>
        schema.ParseJson(Exports.Quoted(json), options ?? English);

    /// <summary>The output, with single quotes.</summary>
    public static string Give<T>(this EntitySchema<T> schema, T entity) => schema.ToJson(entity).Replace('"', '\'');

    public static string[] Names<T>(this EntitySchema<T> schema) =>
        [.. schema.Descriptor.Attributes.Select(attribute => attribute.Name)];
}
