using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Compiling;
using Attestor.Fluent.Validation.Missing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Steps;

/// <summary>
/// What rules are on, and what it may hold. All the steps of one attribute share it. The planner fills it in.
/// </summary>
internal sealed class Target
{
    public readonly List<Step> Steps = new(1);

    /// <summary>Null for the whole value.</summary>
    public AttributeDescriptor? Attribute;

    /// <summary>Set if the value may be a lazy sequence.</summary>
    public Sequences? Sequences;

    public bool ForbidsNull, IsComputed;

    /// <summary>Whether it is a member of a member, and so is not there if that is null.</summary>
    public bool IsNested;

    /// <summary>
    /// Whether the getter must wait for its turn, since it is computed and a guard or a condition comes first.
    /// </summary>
    public bool IsDeferred;

    /// <summary>
    /// Whether the getter is not called unless a rule's conditions hold, which may keep it from throwing.
    /// </summary>
    public bool IsOnDemand;

    /// <summary>
    /// Looks for the nulls that the declared type forbids, and those that the unconditional rules do.
    /// </summary>
    public NullSearch? Search;

    /// <summary>The flag that a failed guard sets for the later steps; negative if none is needed.</summary>
    public int GuardFlag = -1;

    /// <summary>The flag that says that a lazy sequence has been reported for its length.</summary>
    public int TooLargeFlag;

    /// <summary>1 for the whole of an object that a schema has entered: another schema on it is no deeper.</summary>
    public int SharedLevels;

    /// <summary>Whether reading the value can neither fail nor be noticed.</summary>
    public bool IsStored => !IsComputed && Sequences is null;

    private Func<object, object?> OwnerIn => field ??= entity => NestedMembers.OwnerIn(Attribute!.Path, entity);

    /// <summary>Begins the rules of one step, and gives what <see cref="Leave"/> needs.</summary>
    public (int Start, int Finds) Enter(Run run)
    {
        run.Room += SharedLevels;
        return (run.Count, run.Finds);
    }

    public void Leave<T>(int start, int finds, T entity, Run run)
    {
        run.Room -= SharedLevels;
        if (Attribute is not null && (run.Count != start || run.Finds != finds))
        {
            run.EndPart(start, finds, LogScope.Of(Attribute), entity);
        }
    }

    public Expression EmitRead(Expression entity) =>
        Attribute is null ? entity : NestedMembers.Read(Attribute, entity).Value;

    /// <inheritdoc cref="IsThere"/>
    public Expression EmitIsThere(Expression entity) =>
        IsNested
            ? Expression.Not(Code.Any(NestedMembers.Read(Attribute!, entity).Owners.Select(Code.IsNull)))
            : Code.True;

    /// <summary>False for a nested member with a null on the way to it.</summary>
    public bool IsThere<T>(T entity, Run run) =>
        !IsNested || (TryGet<object, object?>(entity!, OwnerIn, run, out var owner) && owner is not null);

    /// <summary>Gets the value; false if it cannot be computed without a value that has been found missing.</summary>
    public bool TryGet<T, TValue>(T entity, Func<T, TValue> getter, Run run, out TValue value)
    {
        try
        {
            value = getter(entity);
            return true;
        }
        catch (Exception error) when (IsComputed && error is NullReferenceException or ArgumentNullException
            && run.Incomplete?.FlawOf(entity) is not null)
        {
            value = default!;
            return false;
        }
    }

    /// <summary>Replaces a lazy sequence by its items; false if it has too many.</summary>
    public bool TrySettle<T, TValue>(T entity, ref TValue value, Run run) => Sequences is null || Sequences.TrySettle(
        ref value, Attribute is null || typeof(T).IsValueType ? null : new Visit(Attribute.Identity, entity!), run);
}
