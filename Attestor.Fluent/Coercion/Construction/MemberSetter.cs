using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Reading;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>
/// Sets a property or field to the value of a cell, by reflection at first, and in steady use by compiled code.
/// </summary>
internal sealed class MemberSetter(MemberInfo member, Type valueType) : Setter
{
    private Compiled? compiled;
    private Warmth warmth;

    private delegate void Compiled(object entity, Span<Cell> cell);

    public override bool IsInitOnly => Members.IsInitOnly(member);

    public override bool HasCode { get; } =
        member is PropertyInfo { SetMethod: { } method }
            && !method.IsDefined(typeof(CompilerGeneratedAttribute), false);

    public override void Set(object entity, ref Cell cell)
    {
        if (compiled is not null)
        {
            compiled(entity, new(ref cell));
            return;
        }

        if (RuntimeFeature.IsDynamicCodeCompiled && !member.DeclaringType!.IsValueType && warmth.TurnsHot())
        {
            var (target, source) = (Expression.Parameter(typeof(object)), Expression.Parameter(typeof(Span<Cell>)));
            var place = Expression.MakeMemberAccess(Expression.Convert(target, member.DeclaringType), member);
            compiled = Expression.Lambda<Compiled>(
                Expression.Assign(place, Warmth.ValueOf(source, 0, valueType)), target, source).Compile();
        }

        if (member is PropertyInfo property)
        {
            property.SetValue(entity, cell.Value.Boxed, BindingFlags.DoNotWrapExceptions, null, null, null);
        }
        else
        {
            ((FieldInfo)member).SetValue(entity, cell.Value.Boxed);
        }
    }
}
