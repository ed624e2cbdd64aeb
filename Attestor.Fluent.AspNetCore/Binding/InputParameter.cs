using Microsoft.Extensions.Options;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>
/// A parameter that a schema reads. It is also the metadata by which an endpoint is known to have one.
/// </summary>
internal sealed class InputParameter(Input input, string name, bool isOptional, IServiceProvider services)
{
    private static readonly ImmutableArray<string> Json = ["application/json"];
    private static readonly ImmutableArray<string> Patch = ["application/merge-patch+json", .. Json];
    private static readonly ImmutableArray<string> Multipart = ["multipart/form-data"];
    private static readonly ImmutableArray<string> Form = ["application/x-www-form-urlencoded", .. Multipart];

    public Input Input => input;

    public string Name => name;

    /// <summary>Whether the argument is null for a request without a body.</summary>
    public bool IsOptional => isOptional;

    /// <exception cref="SchemaException">The type has no schema.</exception>
    public Layout Layout => field ??= WithRegistry(LayoutIn);

    /// <inheritdoc cref="EntitySchema{T}.NameOf"/>
    public Func<string, string?> NameOf => field ??= WithRegistry(input.NamesIn);

    public AttestorAspNetCoreOptions Settings =>
        field ??= services.GetService<IOptions<AttestorAspNetCoreOptions>>()?.Value ?? new();

    public bool ReadsInRequestCulture => input.MainPart == RequestPart.Form && Settings.ReadFormsInRequestCulture;

    public bool ReadsBody => input.MainPart != RequestPart.Query && Layout.HasMainPart;

    /// <summary>The media types of the body, as documented.</summary>
    public ImmutableArray<string> MediaTypes => input.MainPart switch
    {
        RequestPart.Form => Layout.HasFiles ? Multipart : Form,
        _ => input.IsPatch ? Patch : Json,
    };

    public static IReadOnlyList<InputParameter> Of(Endpoint? endpoint) =>
        endpoint?.Metadata.GetOrderedMetadata<InputParameter>() ?? [];

    /// <summary>
    /// The part of a request that a key has to be in for the schema to read it; null if it never does.
    /// </summary>
    public RequestPart? PartOf(string key) =>
        Layout.IsList || NameOf(key) is not { } attribute ? null
        : Layout.Sources.GetValueOrDefault(attribute)?.Part ?? input.MainPart;

    /// <summary>The options that the schema has at an endpoint.</summary>
    public AttestOptions OptionsAt(Endpoint? endpoint, SchemaRegistry registry) =>
        (AttestContextAttribute.OptionsOf(endpoint) ?? new()).Over(registry.OptionsFor(Layout.Schema.ValueType));

    /// <summary>Asks the registry for what does not depend on a request.</summary>
    public TResult WithRegistry<TResult>(Func<SchemaRegistry, TResult> work) =>
        services.InScope(scope => work(scope.GetRequiredService<SchemaRegistry>()));

    private Layout LayoutIn(SchemaRegistry registry)
    {
        var type = input.ValueType;
        var takesList = input is { MainPart: RequestPart.Json, IsPatch: false } && !registry.Has(type);
        var entity = takesList && Nullable.GetUnderlyingType(type) is null ? type.ItemOrSelf() : type;
        return new(registry.DescriptorOf(entity), isList: entity != type);
    }
}
