using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Output;

/// <summary>How a value is reached from the one that holds it: by an attribute, an index or a key.</summary>
internal readonly struct Hop
{
    private readonly object? name;
    private readonly int index;

    public Hop(AttributeDescriptor attribute) => name = attribute;

    public Hop(string key) => name = key;

    public Hop(int index) => this.index = index;

    public LogScope ToScope() => name switch
    {
        AttributeDescriptor attribute => LogScope.Of(attribute),
        string key => LogScope.Entry(key),
        _ => LogScope.Item(index),
    };
}
