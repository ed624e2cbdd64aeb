using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using Attestor.Fluent.Building;
using Attestor.Fluent.Coercion;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Output;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Planning;

namespace Attestor.Fluent;

/// <summary>
/// One declaration of an entity, which turns raw input into it, says what is wrong with it, and writes it out.
/// Immutable and safe to share between threads: build it once and keep it.
/// </summary>
/// <typeparam name="T">The entity type.</typeparam>
public sealed partial class EntitySchema<[DynamicallyAccessedMembers(Members.Needed)] T> : Policy<T>
{
    private readonly Engines engines;

    internal EntitySchema(SchemaDescriptor<T> descriptor)
        : base(descriptor) => engines = new(descriptor);

    private EntitySchema(EntitySchema<T> other, AttestOptions defaults)
        : base(other.DescriptorWith(defaults), defaults, other.Validators) => engines = other.engines;

    /// <summary>The schema as data.</summary>
    public override SchemaDescriptor<T> Descriptor => (SchemaDescriptor<T>)base.Descriptor;

    private InputEngine<T> Input => engines.Input;

    /// <summary>Starts a schema with no attribute open.</summary>
    public static SchemaBuilder<T> Define() =>
        new(new(typeof(T), typeof(T).IsDefined(typeof(SchemaSeedAttribute), inherit: true) ? Seed() : SchemaParts.Empty));

    /// <summary>Starts a schema, and opens an attribute for a property or field: <c>x =&gt; x.Name</c>.</summary>
    /// <exception cref="SchemaException">The lambda names no member.</exception>
    public static AttributeBuilder<T, TValue> Attribute<TValue>(Expression<Func<T, TValue>> member) => Define().Attribute(member);

    /// <summary>
    /// The same schema, with options for whatever its calls leave unset. It shares all its work with this one. The
    /// culture, the zone, <c>NullTexts</c>, <c>Exact</c> and <c>RejectUnknownKeys</c> also hold where another schema
    /// follows it.
    /// </summary>
    public EntitySchema<T> WithOptions(AttestOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new(this, options.Over(Defaults));
    }

    private static SchemaParts Seed() => typeof(T).GetCustomAttribute<SchemaSeedAttribute>()!.Seed<T>();

    private SchemaDescriptor<T> DescriptorWith(AttestOptions defaults) =>
        defaults.ForReading() is { } reading
            ? new(Descriptor.Parts with { Reading = reading.Over(Descriptor.Parts.Reading ?? AttestOptions.Default) })
            : Descriptor;

    /// <summary>Starts a synchronous call, which is refused before any input is read if a rule is asynchronous.</summary>
    private Call<T> Begin(AttestOptions? options)
    {
        var call = BeginAsync(options);
        call.Plan.Synchronous();
        return call;
    }

    private Call<T> BeginAsync(AttestOptions? options)
    {
        var effective = Effective(options);
        return new(base.Descriptor, Validators.For(effective), effective, options);
    }

    /// <summary>Each is made on first use, as many schemas only ever validate.</summary>
    private sealed class Engines(SchemaDescriptor descriptor)
    {
        public InputEngine<T> Input => field ??= new(descriptor);

        public OutputEngine Output => field ??= new(descriptor);

        public Plan<T> NoRules => field ??= Planner.Plan<T>(new ChainDescriptor<T>([]), null);
    }
}
