using Attestor.Fluent.Validation.Reporting;

namespace Attestor.Fluent;

/// <summary>The violations at one place of a subject, and the places below it that have any. Immutable.</summary>
public sealed class ViolationTree
{
    private static readonly IEqualityComparer<string> ByReference = ReferenceEqualityComparer.Instance;
    private static readonly ViolationTree Empty = new("", [], 0);

    private ViolationTree(string name, List<(Violation Violation, string[] Steps)> entries, int depth)
    {
        Name = name;
        Violations = [.. entries.Where(entry => entry.Steps.Length == depth).Select(entry => entry.Violation)];
        Children =
        [
            .. entries.Where(entry => entry.Steps.Length > depth)
                .GroupBy(entry => entry.Steps[depth], ByReference)
                .Select(group => new ViolationTree(group.Key, [.. group], depth + 1)),
        ];
    }

    /// <summary>The attribute's wire name, the item's index or the entry's key; empty for the subject itself.</summary>
    public string Name { get; }

    /// <summary>The violations at exactly this place.</summary>
    public ImmutableArray<Violation> Violations { get; }

    /// <summary>The places directly below that have violations at or below them.</summary>
    public ImmutableArray<ViolationTree> Children { get; }

    /// <summary>The child with this <see cref="Name"/>, or an empty tree if nothing is wrong there.</summary>
    public ViolationTree this[string name] => Children.FirstOrDefault(child => child.Name == name) ?? Empty;

    internal static ViolationTree Of(ImmutableArray<Violation> violations)
    {
        // Equal names become one instance, so that a long key is hashed once and not for each violation below it.
        Dictionary<string, string> byInstance = new(ByReference);
        Dictionary<string, string> byText = [];
        string Shared(string name) => byInstance.TryGetValue(name, out var shared)
            ? shared
            : byInstance[name] = byText.TryAdd(name, name) ? name : byText[name];
        string[] Names(Location? last) => [.. Location.StepsOnWire(last).Select(step => Shared(step.Token))];
        return new("", [.. violations.Select(violation => (violation, Names(violation.Site.Location)))], 0);
    }
}
