using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Descriptors;

/// <summary>Turns the many shapes of function that users write into predicate descriptors.</summary>
internal static class Predicates
{
    public const string DefaultKey = "invalid";

    /// <summary>The verdict of a function that has answered false.</summary>
    public static readonly Verdict No = Verdict.Invalid();

    /// <param name="given">The user's own function, which <paramref name="test"/> calls.</param>
    /// <param name="key">The key of failures that name none.</param>
    /// <param name="test">The function in the form that the engine calls.</param>
    public static PolicyDescriptor Of<T>(Delegate given, string key, Test<T> test) => Leaf<T>(given, key, test, isAsync: false);

    public static PolicyDescriptor OfAsync<T>(Delegate given, string key, AsyncTest<T> test) => Leaf<T>(given, key, test, isAsync: true);

    public static PolicyDescriptor OfPair<TEntity, T>(Delegate given, string key, PairTest<TEntity, T> test) => Leaf<T>(given, key, test, isAsync: false);

    public static PolicyDescriptor OfPairAsync<TEntity, T>(Delegate given, string key, AsyncPairTest<TEntity, T> test) =>
        Leaf<T>(given, key, test, isAsync: true);

    public static PolicyDescriptor OfMembers<TEntity, T>(
        string key, MemberTest members, PairTest<TEntity, T> test, PairQuery query) =>
        new PredicateLeaf<T>(key, test, test, isAsync: false) { Members = members, Query = query };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Verdict ToVerdict(this bool passed) => passed ? Verdict.Valid : No;

    public static async Task<Verdict> ToVerdict(this Task<bool> passed) => (await passed.ConfigureAwait(false)).ToVerdict();

    public static TService Resolve<TService>(this AttestOptions options) =>
        (typeof(TService) == typeof(TimeProvider) ? options.Clock : options.Services?.GetService(typeof(TService))) is TService service
        ? service
        : throw new SchemaException(options.Services is null
            ? $"A rule needs the service {TypeNames.Of(typeof(TService))}, but the call has no services. Set AttestOptions.Services, or use an injected schema."
            : $"A rule needs the service {TypeNames.Of(typeof(TService))}, which the call's services do not have. Register it.");

    private static PredicateLeaf<T> Leaf<T>(Delegate predicate, string key, Delegate test, bool isAsync)
    {
        ArgumentNullException.ThrowIfNull(predicate);
        ArgumentException.ThrowIfNullOrWhiteSpace(key);
        return new(key, predicate, test, isAsync);
    }
}
