using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>How the attributes of a type get into an instance: which constructor takes which, and which are set afterwards.</summary>
internal sealed class Blueprint
{
    private readonly Constructor? constructor;
    private readonly Parameter?[] parameterOf;
    private readonly Setter?[] setters;
    private readonly bool hasSetters;

    private Blueprint(Type type, ImmutableArray<AttributeDescriptor> attributes, ConstructorInfo? chosen, bool isCopying)
    {
        (Type, Attributes) = (type, attributes);
        Parameters = [.. (chosen?.GetParameters() ?? []).Select(info => Parameter.Of(info, type, attributes))];
        constructor = chosen is not null || type.IsValueType ? new(type, chosen, Parameters, attributes) : null;
        parameterOf = [.. attributes.Select((_, i) => Array.Find(Parameters, parameter => parameter.Attribute == i))];
        setters = [.. attributes.Select((attribute, i) => Members.Writable(type, attribute.Member) is { } member ? new Setter(member, attribute.ValueType) : null)];
        hasSetters = setters.Where((setter, i) => setter is not null && parameterOf[i] is null).Any();
        Mistake = isCopying ? MistakeInCopying() : MistakeInCreating(chosen);
    }

    public Type Type { get; }

    public ImmutableArray<AttributeDescriptor> Attributes { get; }

    public Parameter[] Parameters { get; }

    /// <summary>Why the constructor cannot serve; null if it can.</summary>
    public string? Mistake { get; }

    public Constructor Constructor => constructor!;

    public static Blueprint ForCreating(Type type, ImmutableArray<AttributeDescriptor> attributes) => Best(type, attributes, isCopying: false);

    public static Blueprint ForCopying(Type type, ImmutableArray<AttributeDescriptor> attributes) => Best(type, attributes, isCopying: true);

    public Parameter? ParameterOf(int attribute) => parameterOf[attribute];

    public Setter? SetterOf(int attribute) => setters[attribute];

    public bool Writes(int attribute) => parameterOf[attribute] is not null || setters[attribute] is not null;

    /// <summary>The parameter's type, where it takes less than the member holds: a List for an IReadOnlyList, say.</summary>
    public Type? InputTypeOf(int attribute) =>
        parameterOf[attribute] is { } parameter && !parameter.Type.IsAssignableFrom(Attributes[attribute].ValueType) ? parameter.Type : null;

    /// <summary>The entity; null if its own code refused a value, which then is a flaw in a cell or else <paramref name="refusal"/>.</summary>
    public object? Create(Span<Cell> cells, Intake intake, out Failure? refusal)
    {
        refusal = null;
        object entity;
        try
        {
            entity = constructor!.Invoke(cells);
        }
        catch (Exception error) when (Unreadable.IsRefusal(error))
        {
            refusal = Blame(error, cells, intake);
            return null;
        }

        return !hasSetters || Set(entity, cells, intake, exceptConstructed: true) ? entity : null;
    }

    /// <summary>An instance with nothing set, if the constructor's own arguments are sound and it takes them.</summary>
    public object? TryCreateBlank(Span<Cell> cells)
    {
        foreach (var parameter in Parameters)
        {
            if (parameter.Attribute >= 0 && cells[parameter.Attribute].State != CellState.Stored)
            {
                return null;
            }
        }

        try
        {
            return constructor!.Invoke(cells);
        }
        catch (Exception error) when (Unreadable.IsRefusal(error))
        {
            return null;
        }
    }

    /// <summary>Sets the stored cells; false if a setter refused, which then is a flaw in its cell.</summary>
    public bool Set(object entity, Span<Cell> cells, Intake intake, bool exceptConstructed)
    {
        var isSound = true;
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i].State != CellState.Stored || (exceptConstructed && parameterOf[i] is not null))
            {
                continue;
            }

            var setter = setters[i] ?? throw new SchemaException(Unwritable(Attributes[i]));
            try
            {
                setter.Set(entity, ref cells[i]);
            }
            catch (Exception error) when (Unreadable.IsRefusal(error))
            {
                cells[i].Fail(intake.Fail(Unreadable.Of(error), cells[i].Value.Boxed).Flaw);
                isSound = false;
            }
        }

        return isSound;
    }

    /// <summary>Lays a constructor's refusal on the attribute that it names; if it names none, returns it as the entity's own.</summary>
    public Failure? Blame(Exception error, Span<Cell> cells, Intake intake)
    {
        var name = (error as ArgumentException)?.ParamName;
        var index = Attributes.IndexOf(Attributes.FirstOrDefault(attribute => Members.IsNamedAfter(attribute.Member, name))!);
        var flaw = intake.Fail(Unreadable.Of(error), index < 0 ? null : cells[index].Value.Boxed).Flaw!;
        if (index < 0)
        {
            return flaw.Failure;
        }

        cells[index].Fail(flaw);
        return null;
    }

    private static Blueprint Best(Type type, ImmutableArray<AttributeDescriptor> attributes, bool isCopying)
    {
        var all = Members.Constructors(type).Where(candidate => candidate.GetParameters() is not [var only] || only.ParameterType != type).ToList();
        var marked = all.FindAll(candidate => candidate.IsDefined(typeof(JsonConstructorAttribute)));

        // A hidden constructor without parameters is there for an ORM, and would bypass the guards of the real one.
        var usable = marked.Count > 0 ? marked : all.FindAll(candidate => candidate.IsPublic || candidate.GetParameters().Length > 0 || all.Count == 1);
        var blueprints = usable.ConvertAll(candidate => (Plan: new Blueprint(type, attributes, candidate, isCopying), candidate.IsPublic));
        if (blueprints.Count == 0 || (type.IsValueType && blueprints.TrueForAll(entry => Array.Exists(entry.Plan.Parameters, parameter => parameter.Holder is null))))
        {
            blueprints.Add((new(type, attributes, null, isCopying), false));
        }

        // A copy by way of a smaller constructor could leave members stale that a larger one derives.
        return blueprints
            .OrderBy(entry => entry.Plan.Mistake is not null)
            .ThenByDescending(entry => entry.IsPublic)
            .ThenByDescending(entry => entry.Plan.Parameters.Count(parameter => parameter.Attribute >= 0))
            .ThenBy(entry => isCopying ? -entry.Plan.Parameters.Length : entry.Plan.Parameters.Length)
            .First().Plan;
    }

    private string Unwritable(AttributeDescriptor attribute) =>
        $"{TypeNames.Of(Type, attribute.Member.Name)} has no setter or constructor parameter, so it cannot be written. Add one, or mark the attribute ReadOnly().";

    private string? MistakeInCopying() => Array.Find(Parameters, parameter => parameter.Holder is null && !parameter.HasDefault) is { } lost
        ? $"{TypeNames.Of(Type)} cannot be copied: its constructor takes {lost.Info.Name}, and no property or field of that name holds it. Add one."
        : null;

    private string? MistakeInCreating(ConstructorInfo? chosen)
    {
        if (constructor is null)
        {
            return $"{TypeNames.Of(Type)} has no constructor to call. For an abstract type, declare a Discriminator and a Case for each subtype.";
        }

        var undeclared = Parameters.Where(parameter => parameter is { Attribute: < 0, HasDefault: false, IsNullable: false }).Select(parameter => parameter.Holder?.Name ?? parameter.Info.Name)
            .Concat(chosen?.IsDefined(typeof(SetsRequiredMembersAttribute)) == true ? [] : RequiredButUndeclared())
            .ToList();
        if (undeclared.Count > 0)
        {
            return $"{TypeNames.Of(Type)} cannot be built without {string.Join(", ", undeclared.Select(name => TypeNames.Of(Type, name)))}, "
                + "which its schema does not declare. Add an Attribute for each, or give each a default in the constructor.";
        }

        foreach (var (i, attribute) in Attributes.Index())
        {
            var isSupplied = attribute.HasDefault || attribute is { IsStrict: true, Writer.TakesNull: true } || attribute.IsNullable || attribute.IsOptional;
            if (!Writes(i) && (!attribute.IsReadOnly || attribute.HasDefault))
            {
                return Unwritable(attribute);
            }

            if (attribute.IsReadOnly && !isSupplied && (parameterOf[i] is { HasDefault: false } || attribute.Member.IsDefined(typeof(RequiredMemberAttribute))))
            {
                return $"{TypeNames.Of(Type, attribute.Member.Name)} is ReadOnly(), but {TypeNames.Of(Type)} cannot be built without it. Give it a Default(…), or mark it Optional().";
            }
        }

        return null;
    }

    private IEnumerable<string> RequiredButUndeclared() => Members.Properties(Type).Concat<MemberInfo>(Members.Fields(Type))
        .Where(member => member.IsDefined(typeof(RequiredMemberAttribute)) && !Attributes.Any(attribute => attribute.Member.Name == member.Name))
        .Select(member => member.Name);
}
