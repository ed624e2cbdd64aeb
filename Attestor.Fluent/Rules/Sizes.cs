using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Rules;

/// <summary>What the rules on lengths and on counts share.</summary>
internal static class Sizes
{
    public static ArgumentList Arguments(int? min, int? max)
    {
        var lower = min is null ? ArgumentList.Empty : ArgumentList.Of("min", min);
        return max is null ? lower : lower.With("max", max);
    }

    /// <summary>What is wrong with the bounds, for <c>Mistake</c>; null if nothing is.</summary>
    public static string? Problem(string verb, int? min, int? max) => min < 0 || max < 0 || min > max ? Describe(verb, min, max) : null;

    private static string Describe(string verb, int? min, int? max) => min < 0 || max < 0
        ? $"has a negative bound in {verb}. Give zero or more."
        : $"has {verb}({min}, {max}), which nothing can satisfy. Give the smaller bound first.";
}
