using System.Globalization;
using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Reporting;

namespace Attestor.Fluent.Testing;

/// <summary>The place that an assertion is about.</summary>
internal sealed class Place(ImmutableArray<PathSegment> segments, bool isInCSharp)
{
    public ImmutableArray<PathSegment> Segments => segments;

    public static Place Of(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(PathSegment.Parse(path), isInCSharp: false);
    }

    public static Place Of(LambdaExpression member)
    {
        ArgumentNullException.ThrowIfNull(member);
        return new(SegmentsOf(member.Body), isInCSharp: true);

        ImmutableArray<PathSegment> SegmentsOf(Expression? body) => body switch
        {
            ParameterExpression => [],
            UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.TypeAs } cast => SegmentsOf(cast.Operand),
            MemberExpression { Member.Name: "Value", Expression: { } owner } when Nullable.GetUnderlyingType(owner.Type) is not null => SegmentsOf(owner),
            MemberExpression access => SegmentsOf(access.Expression).Add(PathSegment.Named(access.Member.Name)),
            BinaryExpression { NodeType: ExpressionType.ArrayIndex } item => SegmentsOf(item.Left).Add(ItemAt(item.Right)),
            MethodCallExpression { Method.Name: "get_Item", Arguments: [var index] } item => SegmentsOf(item.Object).Add(ItemAt(index)),
            MethodCallExpression { Method.Name: nameof(Enumerable.ElementAt), Arguments: [var items, var index] } => SegmentsOf(items).Add(ItemAt(index)),
            _ => throw NoPlace(member),
        };

        PathSegment ItemAt(Expression index) => ValueOf(index, member) switch
        {
            int position => PathSegment.At(position),
            var key => PathSegment.Entry(Collections.Text(key)),
        };
    }

    public bool Is(Violation violation) => Location.Steps(violation.Site.Location) is var steps && steps.Count == segments.Length && Starts(steps);

    /// <summary>Whether the violation lies here or below.</summary>
    public bool Holds(Violation violation) => Starts(Location.Steps(violation.Site.Location));

    public bool Names(PathSegment segment, AttributeDescriptor attribute) =>
        attribute.MemberName == segment.Name || (!isInCSharp && attribute.Name == segment.Name);

    public override string ToString() =>
        segments.IsEmpty ? "the subject itself" : Location.Path(segments.Aggregate((Location?)null, (parent, segment) => new(parent, segment)), isInCSharp);

    private static object? ValueOf(Expression index, LambdaExpression member)
    {
        try
        {
            return Expression.Lambda<Func<object?>>(Expression.Convert(index, typeof(object))).Compile(preferInterpretation: true)();
        }
        catch (InvalidOperationException error)
        {
            // An index that depends on the lambda's parameter.
            throw NoPlace(member, error);
        }
    }

    private static ArgumentException NoPlace(LambdaExpression member, Exception? cause = null) =>
        new($"{member} does not name a place. Use only members and fixed indexes, as in x => x.Lines[0].Sku.", nameof(member), cause);

    private bool Starts(List<Location> steps) => steps.Count >= segments.Length && segments.Zip(steps).All(pair => Matches(pair.First, pair.Second));

    private bool Matches(PathSegment segment, Location step) => step switch
    {
        { Attribute: { } attribute } => Names(segment, attribute),

        // The keys of a sensitive dictionary are masked, so any of them may be meant.
        { IsEntry: true, IsSensitive: true } => true,

        // A rule gave this name, and no schema says which member it stands for.
        { Name: { } name, IsEntry: false } when isInCSharp && segment is { Name: not null, IsEntry: false } => KeyNames.Fold(name) == KeyNames.Fold(segment.Name),
        _ => step.Token == (segment.Name ?? segment.Index.ToString(CultureInfo.InvariantCulture)),
    };
}
