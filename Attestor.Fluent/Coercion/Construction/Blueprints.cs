using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>Chooses among the constructors of a type.</summary>
internal static class Blueprints
{
    public static Blueprint ForCreating(EntityShape shape) =>
        ForCreating(shape.Type, shape.Attributes, shape.Ignored, shape.Schema.Parts.IsInferred);

    /// <param name="type">The entity type.</param>
    /// <param name="attributes">Its attributes.</param>
    /// <param name="ignored">The members that it may be built without.</param>
    /// <param name="isInferred">Whether its defaults are those that the serializer's constructor gives it.</param>
    public static Blueprint ForCreating(
        Type type,
        ImmutableArray<AttributeDescriptor> attributes,
        IEnumerable<string>? ignored = null,
        bool isInferred = false) =>
        Best(type, attributes, [.. ignored ?? []], isCopying: false, isInferred);

    public static Blueprint ForCopying(Type type, ImmutableArray<AttributeDescriptor> attributes) =>
        Best(type, attributes, [], isCopying: true, isInferred: false);

    private static Blueprint Best(
        Type type,
        ImmutableArray<AttributeDescriptor> attributes,
        ImmutableArray<string> ignored,
        bool isCopying,
        bool isInferred)
    {
        var choices = Usable(type)
            .ConvertAll(usable => (Plan: new Blueprint(type, attributes, ignored, usable, isCopying), usable.IsPublic));

        // A struct starts as its default if each constructor takes something that no member holds.
        if (choices.Count == 0 || (type.IsValueType && choices.All(choice => choice.Plan.Parameters.Any(parameter => parameter.Holder is null))))
        {
            choices.Add((new(type, attributes, ignored, null, isCopying), false));
        }

        // A copy by way of a smaller constructor could leave members stale that a larger one derives.
        return choices
            .OrderBy(choice => choice.Plan.Mistake is not null)
            .ThenByDescending(choice => isInferred && choice.IsPublic)
            .ThenByDescending(choice => isInferred && choice is { IsPublic: true, Plan.Parameters: [] })
            .ThenBy(choice => choice.Plan.Fills)
            .ThenByDescending(choice => choice.IsPublic)
            .ThenByDescending(choice => choice.Plan.Parameters.Count(parameter => parameter.Attribute >= 0))
            .ThenBy(choice => isCopying ? -choice.Plan.Parameters.Length : choice.Plan.Parameters.Length)
            .First().Plan;
    }

    private static List<ConstructorInfo> Usable(Type type)
    {
        var all = Members.Constructors(type).Where(candidate => !IsCopyConstructor(candidate)).ToList();
        var marked = all.FindAll(candidate => candidate.IsDefined(typeof(JsonConstructorAttribute)));

        // A hidden constructor without parameters is there for an ORM, and would bypass the guards of the real one.
        return marked.Count > 0 ? marked : all.FindAll(candidate => candidate.IsPublic || candidate.GetParameters().Length > 0 || all.Count == 1);

        bool IsCopyConstructor(ConstructorInfo candidate) =>
            candidate.GetParameters() is [var only] && only.ParameterType == type
            && (candidate.IsDefined(typeof(CompilerGeneratedAttribute)) || Members.Holder(type, only) is null);
    }
}
