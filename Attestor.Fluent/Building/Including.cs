using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Building;

/// <summary>Takes the attributes and rules of one schema over into the draft of another.</summary>
internal static class Including
{
    public static Draft Include<T, TBase>(Draft draft, SchemaDescriptor<TBase> included)
    {
        var isSame = typeof(T) == typeof(TBase);
        if (!isSame && (typeof(T).IsValueType || !typeof(TBase).IsAssignableFrom(typeof(T))))
        {
            throw new SchemaException(
                $"{TypeNames.Of(typeof(T))} cannot include the schema of {TypeNames.Of(typeof(TBase))}, which is not a base of it by reference. "
                + "Use Follow on an attribute of that type, or Ensure(schema) for its rules alone.");
        }

        var parts = draft.Parts with
        {
            Ignored = draft.Parts.Ignored.AddRange(included.Parts.Ignored),
            IgnoredKeys = draft.Parts.IgnoredKeys.AddRange(included.Parts.IgnoredKeys),
        };
        foreach (var step in included.Parts.Steps)
        {
            if (step.Role != RuleRole.Opening)
            {
                var fitted = step.MemberName is null ? Casts.Fit<T, TBase>(step.Fitted) : step.Fitted;
                parts = parts with { Steps = parts.Steps.Add(new(step.MemberName, fitted, step.Role, step.Modifiers)) };
                continue;
            }

            // A name that came from the other schema's own naming policy is kept.
            var attribute = included.Parts.Find(step.MemberName!)!.Within(included.Parts.Conversions);
            var settings = included.Parts.Naming is null ? attribute.Settings : attribute.Settings with { Name = attribute.Name };
            parts = parts.With(parts.Find(step.MemberName!) is not { } known ? (isSame ? attribute : attribute.On<T>()).With(settings)
                : known.ValueType == attribute.ValueType ? known.With(settings.After(known.Settings))
                : throw TwoTypes(known));
        }

        parts = parts with { Conversions = [.. parts.Conversions.Union(included.Parts.Conversions)] };
        parts = isSame ? parts with { Untagged = [.. parts.Untagged.Union(included.Parts.Untagged)] } : parts;
        var cases = included.Parts.Cases.RemoveAll(choice => !isSame || parts.Cases.Contains(choice));
        parts = cases.IsEmpty ? parts : parts with { Cases = parts.Cases.AddRange(cases), Discriminator = included.Discriminator };
        return draft.With(parts) with { IncludedContexts = draft.IncludedContexts.AddRange(included.Contexts) };
    }

    public static SchemaException TwoTypes(AttributeDescriptor known) => new(
        $"{TypeNames.Of(known.Owner, known.MemberName)} is declared with two types, as one member hides another. Declare it in one schema only.");
}
