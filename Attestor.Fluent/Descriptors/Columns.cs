using System.ComponentModel.DataAnnotations.Schema;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;

namespace Attestor.Fluent.Descriptors;

/// <summary>Tells the members that a database can hold from those that only code computes.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = QueryTerms.OnlyForQueries)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = QueryTerms.OnlyForQueries)]
internal static class Columns
{
    /// <summary>Whether each member that an expression such as <c>x.Home.Town</c> reads may be mapped.</summary>
    public static bool Hold(Expression? value) => value switch
    {
        MemberExpression { Expression: { } owner and not ConstantExpression } access =>
            MayBeMapped(Implemented(access.Member, owner.Type)) && Hold(owner),
        UnaryExpression conversion => Hold(conversion.Operand),
        _ => true,
    };

    /// <summary>A member of an interface or an abstract class says nothing about how a type has it.</summary>
    private static MemberInfo Implemented(MemberInfo member, Type owner) =>
        member is PropertyInfo { GetMethod.IsAbstract: true }
            ? Array.Find(owner.GetProperties(), property => property.Name == member.Name) ?? member
            : member;

    /// <summary>
    /// Providers know the framework's own members, such as <c>Count</c>, and map a getter by a field of its name.
    /// </summary>
    private static bool MayBeMapped(MemberInfo member) => !member.IsDefined(typeof(NotMappedAttribute))
        && (!Accessors.IsComputed(member) || member is PropertyInfo { GetMethod.IsAbstract: true }
            || member.DeclaringType!.Assembly == typeof(object).Assembly
            || TypeShape.Of(member.DeclaringType).Item is not null
            || member.DeclaringType.GetFields(BindingFlags.Instance | BindingFlags.NonPublic).Any(field =>
                KeyNames.AreAlike(field.Name, member.Name) || KeyNames.AreAlike(field.Name, $"m_{member.Name}")));
}
