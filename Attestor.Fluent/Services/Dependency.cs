using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Microsoft.Extensions.DependencyInjection;

namespace Attestor.Fluent.Services;

/// <summary>
/// Something that an object or a <see cref="DomainModule{TSelf}"/> needs from outside. Keep it in a get-only property. Safe to share between threads.
/// </summary>
/// <typeparam name="T">The type that is needed.</typeparam>
/// <param name="makeDefault">Makes the default, once, when it is first needed; null if there is no default.</param>
/// <param name="name">What errors call it. The compiler supplies the name of the member that it initializes.</param>
public sealed class Dependency<T>(Func<T>? makeDefault = null, [CallerMemberName] string name = "") : IDependency
    where T : class
{
    private volatile T? given;
    private volatile IServiceProvider? services;
    private T? made;
    private object? making;

    /// <summary>What was set, or else what the module's services have, or else the default. Setting null takes back what was set.</summary>
    /// <exception cref="InvalidOperationException">There is none of these; the message names the dependency.</exception>
    [AllowNull]
    public T Value
    {
        get => given ?? services?.GetService<T>() ?? Volatile.Read(ref made) ?? LazyInitializer.EnsureInitialized(ref made, ref making, MakeDefault);
        set => given = value;
    }

    string IDependency.Description => Description;

    // A scoped service cannot be made outside its scope, so a provider that can tell is only asked whether it has one.
    bool IDependency.IsSupplied => given is not null || makeDefault is not null
        || (services?.GetService<IServiceProviderIsService>()?.IsService(typeof(T)) ?? services?.GetService<T>() is not null);

    // A constructor has no name that would help.
    private string Description => name is "" or ['.', ..] ? TypeNames.Of(typeof(T)) : $"{name} ({TypeNames.Of(typeof(T))})";

    void IDependency.DrawOn(IServiceProvider? provider) => services = provider;

    private T MakeDefault() => makeDefault?.Invoke()
        ?? throw new InvalidOperationException($"The dependency {Description} has no value. Set it, or give it a default.");
}
