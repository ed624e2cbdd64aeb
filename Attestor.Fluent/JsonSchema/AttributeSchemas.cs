using System.Text.Json.Nodes;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.JsonSchema;

/// <summary>Describes the attributes of one entity as properties.</summary>
internal sealed class AttributeSchemas(Exporter exporter, Spot owner, SortedDemands demands)
{
    private readonly EntityShape entity = owner.Entity!;

    private Blueprint Blueprint => field ??= Blueprints.ForCreating(entity);

    private bool IsWhole => owner.Mode == Mode.Whole;

    /// <summary>Null if there is nothing to say about the attribute's key.</summary>
    public Property? Of(AttributeDescriptor attribute, int index)
    {
        if (attribute.CollectsUnknownKeys)
        {
            return null;
        }

        if (!owner.Shows(attribute))
        {
            // Input ignores the key whatever it holds, so not even its type may be demanded.
            JsonObject ignored = new() { ["readOnly"] = true };
            var limitsOthers = exporter.RejectsUnknownKeys(owner) || entity.Collector is not null;
            var isWritten = attribute.IsReadOnly && !attribute.IsWriteOnly;
            return IsWhole && !owner.IsOutput && (isWritten || limitsOthers)
                ? new(attribute.Name, ignored, IsRequired: false) { Aliases = AliasesOf(attribute) }
                : null;
        }

        var property = owner.IsOutput ? Written(attribute) : Read(attribute, index);
        if (IsWhole)
        {
            property.Schema.Absorb(Annotations.Of(owner, attribute));
        }

        return property with { Aliases = AliasesOf(attribute) };
    }

    /// <summary>The schema of the keys that no property has, and what stands in for the other rules on them.</summary>
    public (JsonNode? Schema, JsonObject Omitted) OtherKeys()
    {
        if (entity.Collector is not { } collector || !owner.Shows(collector))
        {
            return (IsWhole && !owner.IsOutput && exporter.RejectsUnknownKeys(owner) ? false : null, []);
        }

        // Rules on the dictionary as a whole would count the declared keys too.
        var spot = SpotOf(collector, owner.Direction, collector.Shape);
        var isAsStored = IsWhole && (owner.IsOutput ? collector.Reader : collector.Writer) is null;
        var leaves = LeavesOf(collector);
        var onItems = leaves.FindAll(leaf => isAsStored && leaf is { Obstacle: null, Policy.Kind: PolicyKind.Each });
        var values = isAsStored ? exporter.Values.Items(spot, onItems) : [];
        var omitted = leaves.Except(onItems).Select(leaf => leaf.Blocked(Reasons.NotInDocument));
        return (values.Count == 0 ? null : values, exporter.OmitBlocked(spot, omitted));
    }

    /// <summary>What stands in for the rules on members that the document does not have.</summary>
    public JsonObject Unseen()
    {
        // Output and patches are not expected to answer for the members that they leave out.
        var seen = entity.Attributes.Where(attribute => owner.Shows(attribute) || (IsWhole && !owner.IsInput))
            .Select(attribute => attribute.MemberName).ToList();
        return Logic.All(demands.ByMember.Where(member => !seen.Contains(member.Key)).Select(member => exporter.OmitBlocked(
            owner with { Place = TypeNames.Of(entity.Type, member.Key) },
            exporter.Demands.Leaves(member).Select(leaf => leaf.Blocked(Reasons.NotInDocument)))));
    }

    /// <summary>The shape of a value that nothing has checked for null.</summary>
    private static TypeShape Unchecked(TypeShape shape) =>
        shape with { IsNullable = shape.IsNullable || shape.ForbidsNull, Item = shape.Item is null ? null : Unchecked(shape.Item) };

    /// <summary>A generated client would have a member for each.</summary>
    private ImmutableArray<string> AliasesOf(AttributeDescriptor attribute) =>
        owner.IsOutput || exporter.IsForOpenApi ? [] : attribute.Aliases;

    private bool IsChecked(AttributeDescriptor attribute) => demands.Checked.Exists(other => other.MemberName == attribute.MemberName);

    private List<Demand> LeavesOf(AttributeDescriptor attribute) => exporter.Demands.Leaves(demands.ByMember[attribute.MemberName]);

    private Spot SpotOf(AttributeDescriptor attribute, JsonSchemaDirection direction, TypeShape shape) =>
        owner.Inner(TypeNames.Of(entity.Type, attribute.MemberName), direction, shape, exporter.Demands.NestingOf(attribute));

    private Property Written(AttributeDescriptor attribute)
    {
        var (leaves, shape) = (LeavesOf(attribute), IsChecked(attribute) ? attribute.Shape : Unchecked(attribute.Shape));
        var allowsNull = ValueSchemas.AllowsNull(shape, leaves);
        if (attribute.Reader is not null)
        {
            shape = Unchecked(attribute.OutputShape);
            allowsNull = shape.IsNullable || (allowsNull && !attribute.IsStrict);
            leaves = leaves.ConvertAll(leaf => leaf.Blocked(Reasons.Reader));
        }

        var schema = exporter.Values.Of(SpotOf(attribute, owner.Direction, shape), leaves, allowsNull);
        return new(attribute.Name, schema, IsRequired: IsWhole && !attribute.MayBeOmitted);
    }

    private Property Read(AttributeDescriptor attribute, int index)
    {
        var readsStoredType = attribute.InputType == attribute.ValueType;
        var shape = readsStoredType
            ? attribute.Shape with { Type = Blueprint.InputTypeOf(index) ?? attribute.ValueType }
            : attribute.WriterShape with { IsNullable = attribute.IsNullable };
        var spot = SpotOf(attribute, readsStoredType ? owner.Direction : JsonSchemaDirection.Input, shape);
        var leaves = LeavesOf(attribute);
        var allowsNull = attribute.TakesNullAsDefault
            ? owner.Mode != Mode.Tight
            : attribute is { IsStrict: true, Writer.TakesNull: true } || ValueSchemas.AllowsNull(shape, leaves);
        var schema = OfInput(spot, attribute, leaves, allowsNull);
        var refusesBlank = Normalization.TakesBlankAsNull(attribute) && !attribute.IsNullable;
        if (IsWhole && (attribute.Writer is not null || refusesBlank))
        {
            exporter.Omit(spot, attribute.Writer is null ? "required" : "invalid_format", Reasons.Refusal);
        }

        return owner.IsPatch
            ? new(attribute.Name, schema, !IsWhole && leaves.Count > 0 && RequiresUnknown(spot))
            : Created(spot, index, schema, leaves);
    }

    /// <summary>The value, with what its rules say about it before its normalizers and its writer.</summary>
    private JsonObject OfInput(Spot spot, AttributeDescriptor attribute, List<Demand> leaves, bool allowsNull)
    {
        if (attribute.Writer is not null)
        {
            return exporter.Values.Of(spot, leaves.ConvertAll(leaf => leaf.Blocked(Reasons.Writer)), allowsNull);
        }

        var normalization = new Normalization(attribute, leaves);
        var changed = leaves.FindAll(leaf => !exporter.IsForOpenApi && !normalization.KeepsVerdict(leaf));
        var schema = exporter.Values.Of(
            spot, leaves.ConvertAll(leaf => changed.Contains(leaf) ? leaf.Blocked(Reasons.Writer) : leaf), allowsNull);
        return IsWhole ? Logic.All(changed.Select(normalization.SureOf).Prepend(schema)) : schema;
    }

    private Property Created(Spot spot, int index, JsonObject schema, List<Demand> leaves)
    {
        var attribute = entity.Attributes[index];
        var standIn = StandIn.For(Blueprint, index);
        var passes = standIn.IsMissing ? !IsWhole : standIn.Passes(demands.ByMember[attribute.MemberName], leaves, IsChecked(attribute));
        if (passes != false && IsWhole && Spelling.OfDefault(spot, attribute, standIn.Declared) is { } shown)
        {
            schema["default"] = shown;
        }

        // Where a rule is listed as left out already, a second line about its default would add nothing.
        var isListed = attribute.Writer is not null || leaves.Exists(leaf => leaf.Obstacle is not null);
        return new(attribute.Name, schema, passes is { } known ? !known : isListed ? spot.Unknown.IsNever() : RequiresUnknown(spot));
    }

    /// <summary>Whether to require a key whose absence may or may not pass.</summary>
    private bool RequiresUnknown(Spot spot) => exporter.Omit(spot, "required", Reasons.Absent).IsNever();
}
