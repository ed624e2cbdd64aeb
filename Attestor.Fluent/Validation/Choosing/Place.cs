using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Reporting;

namespace Attestor.Fluent.Validation.Choosing;

/// <summary>A place that a user has named: for a call to validate, or for an assertion.</summary>
internal sealed class Place(ImmutableArray<PathSegment> segments, bool isInCSharp)
{
    public ImmutableArray<PathSegment> Segments => segments;

    public static Place Of(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(PathSegment.Parse(path), isInCSharp: false);
    }

    public bool Is(Violation violation) =>
        IsAt(Location.Steps(violation.Site.Location))
            || (!isInCSharp && IsAt(Location.StepsOnWire(violation.Site.Location)));

    /// <summary>Whether the violation lies here or below.</summary>
    public bool Holds(Violation violation) => Starts(Location.Steps(violation.Site.Location));

    /// <summary>Whether the violation lies on the way here, here, or below.</summary>
    public bool Meets(Violation violation) => Agrees(Location.Steps(violation.Site.Location));

    public bool Names(PathSegment segment, AttributeDescriptor attribute) =>
        attribute.MemberName == segment.Name || (!isInCSharp && attribute.Name == segment.Name);

    public override string ToString() =>
        segments.IsEmpty
            ? "the subject itself"
            : Location.Path(segments.Aggregate((Location?)null, (parent, segment) => new(parent, segment)), isInCSharp);

    private bool IsAt(List<Location> steps) => steps.Count == segments.Length && Agrees(steps);

    private bool Starts(List<Location> steps) => steps.Count >= segments.Length && Agrees(steps);

    private bool Agrees(List<Location> steps) => segments.Zip(steps).All(pair => Matches(pair.First, pair.Second));

    private bool Matches(PathSegment segment, Location step) => step switch
    {
        { Attribute: { } attribute } => Names(segment, attribute),

        // The keys of a sensitive dictionary are masked, so any of them may be meant.
        { IsEntry: true, IsSensitive: true } => true,

        // A rule gave this name, and no schema says which member it stands for.
        { Name: { } name, IsEntry: false } when isInCSharp && segment is { Name: not null, IsEntry: false } =>
            KeyNames.Fold(name) == KeyNames.Fold(segment.Name),
        _ => step.Token == segment.Token,
    };
}
