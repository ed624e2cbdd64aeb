using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>An input that the schema of <typeparamref name="T"/> reads.</summary>
internal abstract class Input<[DynamicallyAccessedMembers(Input.Members)] T> : Input
{
    public override Type ValueType => typeof(T);

    public override Func<string, string?> NamesIn(SchemaRegistry registry) => registry.Get<T>().NameOf;

    public override void Probe(SchemaRegistry registry, InputParameter parameter, AttestOptions? options)
    {
        // A document that breaks off gets as far as the reader of each attribute and no further.
        var openings = parameter.Layout.Schema.Attributes
            .Where(attribute => MainPart != RequestPart.Form || !Layout.TakesFiles(attribute))
            .Select(attribute => $"{{\"{JsonEncodedText.Encode(attribute.Name)}\":")
            .SelectMany(opening => new[] { opening + "{", opening + "[{" });

        // A patch needs no way to create the type.
        foreach (var json in IsPatch ? [""] : openings.Prepend("{"))
        {
            registry.Get<T>().ParseJsonAsync(json, options).GetAwaiter().GetResult();
        }
    }

    /// <summary>The schema, with the request's services and the endpoint's context.</summary>
    protected static EntitySchema<T> SchemaFor(HttpContext http, InputParameter parameter)
    {
        var registry = http.RequestServices.GetRequiredService<SchemaRegistry>();
        if (parameter.ReadsInRequestCulture)
        {
            registry = registry.WithOptions(new() { InputCulture = CultureInfo.CurrentCulture });
        }

        var schema = registry.Get<T>();
        var options = AttestContextAttribute.OptionsOf(http.GetEndpoint());
        return options is null ? schema : schema.WithOptions(options);
    }
}
