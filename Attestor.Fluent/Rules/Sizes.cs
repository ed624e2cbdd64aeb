namespace Attestor.Fluent.Rules;

/// <summary>What the rules on lengths and on counts share.</summary>
internal static class Sizes
{
    public static (string Name, object? Value)[] Arguments(int? min, int? max) =>
        min is null ? [("max", max)] : max is null ? [("min", min)] : [("min", min), ("max", max)];

    /// <summary>What is wrong with the bounds, for <c>Mistake</c>; null if nothing is.</summary>
    public static string? Problem(string verb, int? min, int? max) =>
        min < 0 || max < 0 ? $"has a negative bound in {verb}. Give zero or more."
        : min > max ? $"has {verb}({min}, {max}), which nothing can satisfy. Give the smaller bound first."
        : null;
}
