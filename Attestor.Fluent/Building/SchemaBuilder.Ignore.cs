using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

// The step that takes a member out of a schema.
public partial class SchemaBuilder<T>
{
    /// <summary>
    /// Takes a member out, with the rules on it so far: input cannot set it, in a subtype either, and output leaves it
    /// out. It keeps its initial value, and a constructor that takes it gets the default.
    /// </summary>
    /// <exception cref="SchemaException">The lambda names no member of the entity itself.</exception>
    public SchemaBuilder<T> Ignore<TValue>(Expression<Func<T, TValue>> member)
    {
        var name = Accessors.MemberOf(member).Name;
        return new(Draft.With(Draft.Parts.Without(name) with { Ignored = Draft.Parts.Ignored.Add(name) }));
    }
}
