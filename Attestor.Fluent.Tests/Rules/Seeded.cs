using CsCheck;

namespace Attestor.Fluent.Tests.Rules;

internal static class Seeded
{
    /// <summary>The same cases on every run; the seed of <c>Sample</c> would fix only the first.</summary>
    public static T[] Cases<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 7);
        return [.. Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _))];
    }
}
