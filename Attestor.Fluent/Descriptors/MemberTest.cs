using System.Reflection;

namespace Attestor.Fluent.Descriptors;

/// <summary>
/// A rule that takes values of the entity by expressions, and so needs only the members that those read.
/// </summary>
internal abstract class MemberTest(ImmutableArray<Operand> operands)
{
    public ImmutableArray<Operand> Operands => operands;

    /// <summary>The members that it reads; default if it needs the whole entity.</summary>
    public ImmutableArray<MemberInfo> Reads =>
        operands.Any(operand => operand.UsesEntity) ? default : [.. operands.SelectMany(operand => operand.Reads)];

    /// <summary>Whether no missing value can trip it, as it only reads members that are stored.</summary>
    public bool ReadsOnlyStoredMembers { get; } = operands.All(operand => operand.StoredMember is not null);

    /// <summary>The verdict where there is no entity, but the members in <see cref="Reads"/> are known.</summary>
    public abstract Verdict CheckMembers(MemberValues members, object? value);
}

/// <summary>A <see cref="MemberTest"/> that a function makes.</summary>
internal sealed class FunctionOfMembers(ImmutableArray<Operand> operands, Func<MemberValues, object?, Verdict> check)
    : MemberTest(operands)
{
    public override Verdict CheckMembers(MemberValues members, object? value) => check(members, value);
}
