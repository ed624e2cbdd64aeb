using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Services;

/// <summary>Stand-ins for interfaces, whose members do nothing. Each is an <see cref="INullObject"/>, so schemas treat it as null.</summary>
public static class NullObject
{
    internal const string NeedsRuntime = "A null object is generated at run time. Write a class that implements the interface and INullObject instead.";

    /// <summary>
    /// A stand-in whose members return empty text, zero, false, an empty collection, a completed task, a null object for any other
    /// interface, and null for any other class. A member that takes or returns a span or a reference cannot be called.
    /// </summary>
    /// <exception cref="ArgumentException"><typeparamref name="T"/> is not an interface.</exception>
    [RequiresDynamicCode(NeedsRuntime)]
    [RequiresUnreferencedCode(NeedsRuntime)]
    public static T Of<T>()
        where T : class => typeof(T).IsInterface
        ? DispatchProxy.Create<T, NullProxy>()
        : throw new ArgumentException(
            $"{TypeNames.Of(typeof(T))} is not an interface, so its members cannot be replaced. Use an interface that it implements.");

    /// <summary>
    /// Whether the value is null to a schema: null itself, an <see cref="INullObject"/>, or a default <see cref="ImmutableArray{T}"/>.
    /// </summary>
    public static bool IsNull([NotNullWhen(false)] object? value) => Nulls.IsNull(value);
}
