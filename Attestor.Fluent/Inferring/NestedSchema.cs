using System.Diagnostics.CodeAnalysis;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Inferring;

/// <summary>
/// A schema that inference has made an attribute follow. It is found on first use, which allows recursion.
/// </summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class NestedSchema
{
    private readonly Func<PolicyDescriptor?> find;
    private PolicyDescriptor? found;

    public NestedSchema(Type type, Func<PolicyDescriptor?> find)
    {
        this.find = find;
        Policy = Reflecting.Call<PolicyDescriptor>(typeof(NestedSchema), nameof(LazyOf), [type], this);
    }

    public PolicyDescriptor Policy { get; }

    /// <summary>Whether the policy is such a schema, perhaps for items.</summary>
    public static bool Is(PolicyDescriptor policy) =>
        policy.Kind == PolicyKind.Each ? Is(policy.Children[0]) : policy.Identity is Delegate { Target: NestedSchema };

    /// <summary>Threads that race here all get the same schema.</summary>
    public PolicyDescriptor? Resolve()
    {
        if (found is null)
        {
            Interlocked.CompareExchange(ref found, find(), null);
        }

        return found;
    }

    private static LazyDescriptor<T> LazyOf<T>(NestedSchema schema) => new(schema.Resolve, schema.Resolve);
}
