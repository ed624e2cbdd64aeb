using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Choosing;

/// <summary>
/// The parts of one value that a call has chosen with <see cref="AttestOptions.Paths"/>. Wherever a selection is
/// expected, null stands for the whole value.
/// </summary>
/// <param name="places">The paths that lead through the value.</param>
/// <param name="depth">How many of their segments lie above it.</param>
internal sealed class Selection(ImmutableArray<Place> places, int depth)
{
    // The planner tells selections by reference, also from one pass to the next.
    private readonly Dictionary<object, Selection?> below = [];

    /// <summary>Whether nothing in the value is chosen.</summary>
    public bool IsEmpty => places.IsEmpty;

    /// <summary>The steps into the value that lead to something chosen.</summary>
    public IEnumerable<PathSegment> Steps =>
        places.Select(place => place.Segments[depth]).DistinctBy(step => step.Token);

    /// <exception cref="SchemaException">The policy lacks one of the paths.</exception>
    public static Selection? Of(PolicyDescriptor policy, IEnumerable<string> paths)
    {
        // Expressions name members, and a rule may report under either name, so both spellings are kept.
        Place[] Spellings(Place place) => KnownPlaces.Problem(policy, place, out var inCSharp) is { } problem
            ? throw new SchemaException(problem)
            : [place, inCSharp];

        return At([.. paths.Select(Place.Of).SelectMany(Spellings)], 0);
    }

    /// <summary>Whether some expressions on the value name something chosen, or something around it.</summary>
    public bool IsReadBy(ImmutableArray<Operand> operands) => !operands.IsDefault && operands
        .SelectMany(operand => operand.Paths)
        .Any(path => path.Aggregate((Selection?)this, (above, member) => above?.Below(member.Name))
            is not { IsEmpty: true });

    public Selection? Below(AttributeDescriptor attribute) => attribute.IsNested
        ? attribute.Path.Aggregate((Selection?)this, (above, step) => above?.Below(step))
        : Below((attribute.Member, attribute.Name), (place, step) => place.Names(step, attribute));

    /// <summary>For an item or an entry.</summary>
    public Selection? Below(PathSegment item) => Below(item, (_, step) => step.Token == item.Token);

    /// <summary>For a name that no attribute stands behind, so that its other spellings are not known.</summary>
    public Selection? Below(string name) => Below(name, (_, step) => KeyNames.AreAlike(step.Token, name));

    /// <summary>
    /// Whether a violation lies at or below a chosen place. A missing value on the way to one counts too.
    /// </summary>
    public bool Holds(Violation violation) => places.Any(
        place => violation.Kind == FailureKind.Missing ? place.Meets(violation) : place.Holds(violation));

    private static Selection? At(ImmutableArray<Place> places, int depth) =>
        places.Any(place => place.Segments.Length == depth) ? null : new(places, depth);

    private Selection? Below(object part, Func<Place, PathSegment, bool> leadsThere) =>
        IsEmpty ? this
        : below.TryGetValue(part, out var known) ? known
        : below[part] = At(places.RemoveAll(place => !leadsThere(place, place.Segments[depth])), depth + 1);
}
