namespace Attestor.Fluent.Tests.Validation;

public class AllocationTests
{
    [TestCase(10, TestName = "The_interpreter_allocates_nothing_for_a_valid_value")]
    [TestCase(2_100, TestName = "Compiled_code_allocates_nothing_for_a_valid_value")]
    public void A_valid_value_costs_no_allocation(int callsBefore)
    {
        var positive = Policy.For<int>().AtLeast(1);
        var points = EntitySchema<Point>.Attribute(x => x.X).Follow(positive).Validate((point, x) => x <= point.Y).Attribute(x => x.Y).AtMost(9).Build();
        EntitySchema<Shape> shapes = null;
        var flat = EntitySchema<Shape>
            .Attribute(x => x.Name).NotBlank().Follow(Policy.For<string>().Email() | Policy.For<string>().MaxLength(9), "name").When(shape => shape.Sides > 0)
            .Attribute(x => x.Sides).Follow(!Policy.Of<int>(n => n < 0) & (positive ^ !positive)).Except("draft").Guard()
            .Attribute(x => x.Price).GreaterThan(0).PrecisionScale(5, 2).AsWarning()
            .Attribute(x => x.Origin).Follow(points).Follow(!points.And(Policy.Of<Point>(_ => false)))
            .Attribute(x => x.Corners).MinCount(1).Each(points)
            .Attribute(x => x.Tags).Each(Policy.For<string>().NotBlank())
            .Attribute(x => x.Weights).Each(positive)
            .Attribute(x => x.Labels).MaxCount(5)
            .Attribute(x => x.Gaps).Each(positive)
            .Follow(positive.For((Shape shape) => shape.Corners.Length));
        shapes = flat.Attribute(x => x.Inner).Follow(() => shapes).Build();
        var shape = new Shape("square", 4, 1.5m, new(1, 2), [new(1, 1)], ["a"], new() { ["w"] = 1 }, ["b"], [1, null], null);
        foreach (var (schema, value) in new[] { (flat.Build(), shape), (shapes, shape with { Inner = shape }) })
        {
            AllocatedBy(() => schema.Validate(value).IsValid && schema.IsValid(value, "draft") && schema.Validate(value, "unheard of").IsValid, callsBefore).ShouldBe(0);
        }
    }

    [TestCase(10)]
    [TestCase(2_100)]
    public void Nor_do_rules_over_items_keys_neighbours_and_nested_members(int callsBefore)
    {
        var schema = EntitySchema<Shape>
            .Attribute(x => x.Name).GuardAll().NotEmpty().MinLength(3).UnlessBlank()
            .Attribute(x => x.Sides).Required().WhenValue(x => x.Price, price => price > 1)
            .Attribute(x => x.Labels).NotEmpty().Unique().Each(label => label.NotBlank())
            .Attribute(x => x.Weights).EachKey(key => key.MaxLength(3))
            .Attribute(x => x.Inner).AllowNull()
            .Attribute(x => x.Inner.Name).MaxLength(9)
            .Ensure(x => x.Sides, x => x.Corners, (sides, corners) => corners.Length <= sides, "corners")
            .EnsureExpression(shape => shape.Price < 9, "dear")
            .Build();
        var inner = new Shape("square", 4, 1.5m, null, [], [], new() { ["w"] = 1 }, ["a", "b"], [], null);
        var shape = inner with { Inner = inner };

        AllocatedBy(() => schema.IsValid(shape), callsBefore).ShouldBe(0);
    }

    [Test]
    public void Nor_does_a_rule_that_asks_another_policy()
    {
        Policy<int> positive = Policy.For<int>().AtLeast(1);
        var outer = Policy.Of<int>(number => positive.IsValid(number));

        AllocatedBy(() => outer.IsValid(1), callsBefore: 10).ShouldBe(0);
    }

    private static long AllocatedBy(Func<bool> call, int callsBefore)
    {
        for (var i = 0; i < callsBefore; i++)
        {
            call();
        }

        // The runtime itself allocates now and then, when it recompiles a method; what the library allocates would show in every call.
        return Enumerable.Range(0, 5).Min(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            return call() ? GC.GetAllocatedBytesForCurrentThread() - before : -1;
        });
    }

    private readonly record struct Point(int X, int Y);

    private sealed record Shape(
        string Name,
        int? Sides,
        decimal? Price,
        Point? Origin,
        ImmutableArray<Point> Corners,
        HashSet<string> Tags,
        Dictionary<string, int> Weights,
        IReadOnlyList<string> Labels,
        List<int?> Gaps,
        Shape? Inner);
}
