using System.Text.Json;
using Attestor.Fluent.Building;
using Attestor.Fluent.Coercion;
using Attestor.Fluent.Coercion.Output;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>
/// A list of entities as the root of a document, made by <see cref="EntitySchema{T}.AsList()"/>. Its paths begin with
/// an index, as in <c>[1].sku</c>, and no item may be null. Immutable and safe to share between threads.
/// </summary>
/// <typeparam name="TList">The type of the list.</typeparam>
public sealed partial class ListSchema<TList> : Policy<TList>
{
    private readonly Engines engines;

    internal ListSchema(PolicyDescriptor policy, SchemaDescriptor items, AttestOptions defaults)
        : base(policy, defaults)
    {
        var declared = TypeShape.Of(typeof(TList));
        Items = items;
        Shape = declared with { IsNullable = false, Item = declared.Item! with { IsNullable = false } };
        engines = new(Shape, new([policy]), items);
    }

    internal SchemaDescriptor Items { get; }

    internal TypeShape Shape { get; }

    private InputEngine<TList> Input => engines.Input;

    /// <summary>Each item as <see cref="EntitySchema{T}.Serialize"/> gives it.</summary>
    /// <inheritdoc cref="EntitySchema{T}.Serialize" path="/exception"/>
    public IReadOnlyList<object?> Serialize(TList list, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(list);
        var trail = new Trail().Start(Effective(options), options);
        return (IReadOnlyList<object?>?)engines.Output.Serialize(list, trail, default) ?? [];
    }

    /// <summary>The list as a JSON array.</summary>
    /// <inheritdoc cref="EntitySchema{T}.ToJson" path="/exception"/>
    public string ToJson(TList list, AttestOptions? options = null)
    {
        using var output = JsonOutput.Rent();
        WriteJson(output.Json, list, options);
        return output.Finish().ToText();
    }

    /// <summary>Writes what <see cref="ToJson"/> gives at the writer's position. The writer is not flushed.</summary>
    /// <inheritdoc cref="EntitySchema{T}.ToJson" path="/exception"/>
    public void WriteJson(Utf8JsonWriter writer, TList list, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(list);
        engines.Output.Write(writer, list, new Trail().Start(Effective(options), options), default);
    }

    private Call<TList> Begin(AttestOptions? options)
    {
        var call = BeginAsync(options);
        call.Plan.Synchronous();
        return call;
    }

    private Call<TList> BeginAsync(AttestOptions? options)
    {
        var effective = Effective(options);
        foreach (var context in effective.ContextNames)
        {
            Items.RequireContext(context);
        }

        return new(Descriptor, Validators.For(effective), effective, options);
    }

    /// <summary>Each is made on first use.</summary>
    private sealed class Engines(TypeShape shape, Nesting nesting, SchemaDescriptor items)
    {
        public InputEngine<TList> Input => field ??= new(new ValueReaders().For(shape, nesting, Name));

        public Place Output => field ??= new(shape, nesting, Name, new(items));

        private static string Name => TypeNames.Of(typeof(TList));
    }
}
