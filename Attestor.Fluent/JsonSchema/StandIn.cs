using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Planning;

namespace Attestor.Fluent.JsonSchema;

/// <summary>The value that an attribute gets when it is absent at creation, as far as that is known without input.</summary>
internal sealed class StandIn
{
    private readonly AttributeDescriptor attribute;
    private readonly Func<(bool IsKnown, object? Value)> find;

    private StandIn(AttributeDescriptor attribute, Func<(bool IsKnown, object? Value)> find)
    {
        this.attribute = attribute;
        this.find = find;
    }

    /// <summary>Whether nothing stands in, so that the attribute is required whatever its rules.</summary>
    public bool IsMissing { get; private init; }

    /// <summary>The constant given with <c>Default</c> or in the constructor; null if there is none.</summary>
    public object? Declared { get; private init; }

    /// <summary>Takes the sources in the order that <see cref="Assembler"/> does, but calls no factory and no writer.</summary>
    public static StandIn For(Blueprint blueprint, int index)
    {
        var attribute = blueprint.Attributes[index];
        if (attribute.RequiresKey)
        {
            return new(attribute, () => (false, null)) { IsMissing = true };
        }

        if (attribute.Settings.Default is { } given)
        {
            return new(attribute, () => (given.Factory is null, given.Constant)) { Declared = given.Constant };
        }

        if (attribute is { IsStrict: true, Writer.TakesNull: true })
        {
            return new(attribute, () => (false, null));
        }

        var mayBeAbsent = attribute.IsNullable || attribute.IsOptional;
        return blueprint.ParameterOf(index) is { } parameter && (parameter.HasDefault || mayBeAbsent)
            ? new(attribute, () => (true, parameter.Default)) { Declared = parameter.HasDefault ? parameter.Default : null }
            : new(attribute, () => InitialValue(blueprint, attribute)) { IsMissing = !mayBeAbsent };
    }

    /// <summary>Whether the value passes the attribute's rules; null if that cannot be told.</summary>
    /// <param name="demands">The rules as declared.</param>
    /// <param name="leaves">The same, taken apart.</param>
    /// <param name="isChecked">Whether a null that is not allowed would be found.</param>
    public bool? Passes(IEnumerable<Demand> demands, List<Demand> leaves, bool isChecked)
    {
        var forbidsNull = isChecked && attribute.Shape.ForbidsNull;
        if (leaves.Count == 0 && !forbidsNull)
        {
            return true;
        }

        var (isKnown, value) = find();
        if (!isKnown)
        {
            // The member's own declaration vouches that it does not start as null.
            return leaves.Count == 0 ? true : null;
        }

        if (Nulls.IsNull(value))
        {
            return forbidsNull || leaves.Exists(leaf => leaf.RejectsNull) ? false : leaves.Exists(leaf => leaf.Obstacle is not null) ? null : true;
        }

        return demands.Aggregate((bool?)true, (all, demand) => all & (IsDecidable(demand) ? attribute.Accept(new Trial(demand, value)) : null));
    }

    /// <summary>Only an instance can tell, and one can be made only if the constructor takes nothing from input.</summary>
    private static (bool IsKnown, object? Value) InitialValue(Blueprint blueprint, AttributeDescriptor attribute) =>
        blueprint.Mistake is null && blueprint.TryCreateBlank(new Cell[blueprint.Attributes.Length]) is { } blank
            ? (true, attribute.StoredIn(blank))
            : (false, null);

    /// <summary>A function, or a rule without keywords, may depend on the clock, on services or on the rest of the entity.</summary>
    private static bool IsDecidable(Demand demand) => demand.Obstacle is null && demand.Policy.Reachable().All(policy =>
        policy.Kind is not (PolicyKind.Predicate or PolicyKind.Projection)
        && (policy.Rule is null || policy.Rule.ToJsonSchema() is not null)
        && !policy.Rules.Any(rule => rule.IsConditional));

    private sealed class Trial(Demand demand, object value) : IAttributeVisitor<bool?>
    {
        public bool? Visit<T, TValue>(AttributeDescriptor<T, TValue> attribute) => value is TValue typed && demand.Policy.ValueType == typeof(TValue)
            ? Planner.Plan<TValue>(demand.Policy, demand.Context.Names, null).IsValid(typed, AttestOptions.Default)
            : null;
    }
}
