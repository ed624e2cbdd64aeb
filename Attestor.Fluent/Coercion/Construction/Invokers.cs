using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>Calls a constructor with the values of cells: by reflection at first, and once it is in steady use by compiled code that does not box.</summary>
internal sealed class Constructor(Type type, ConstructorInfo? info, Parameter[] parameters, ImmutableArray<AttributeDescriptor> attributes)
{
    private Compiled? compiled;
    private Warmth warmth;

    private delegate object Compiled(Span<Cell> cells);

    public object Invoke(Span<Cell> cells)
    {
        if (compiled is not null)
        {
            return compiled(cells);
        }

        if (RuntimeFeature.IsDynamicCodeCompiled && info is not null && warmth.TurnsHot())
        {
            var source = Expression.Parameter(typeof(Span<Cell>));
            List<Expression> typed = [];
            foreach (var parameter in parameters)
            {
                typed.Add(Expression.Convert(
                    parameter.Attribute < 0 ? Expression.Constant(parameter.Default, typeof(object)) : Warmth.ValueOf(source, parameter.Attribute, attributes[parameter.Attribute].ValueType),
                    parameter.Type));
            }

            compiled = Expression.Lambda<Compiled>(Expression.Convert(Expression.New(info, typed), typeof(object)), source).Compile();
        }

        var arguments = new object?[parameters.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = parameters[i].Attribute < 0 ? parameters[i].Default : cells[parameters[i].Attribute].Value.Boxed;
        }

        return Invoke(arguments);
    }

    public object Invoke(object?[] arguments) => info is null ? Nulls.DefaultOf(type)! : info.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);
}

/// <summary>Sets a property or field to the value of a cell, in the same two ways.</summary>
internal sealed class Setter(MemberInfo member, Type valueType)
{
    private Compiled? compiled;
    private Warmth warmth;

    private delegate void Compiled(object entity, Span<Cell> cell);

    public MemberInfo Member => member;

    public void Set(object entity, ref Cell cell)
    {
        if (compiled is not null)
        {
            compiled(entity, new(ref cell));
            return;
        }

        if (RuntimeFeature.IsDynamicCodeCompiled && !member.DeclaringType!.IsValueType && warmth.TurnsHot())
        {
            var (target, source) = (Expression.Parameter(typeof(object)), Expression.Parameter(typeof(Span<Cell>)));
            var assignment = Expression.Assign(Expression.MakeMemberAccess(Expression.Convert(target, member.DeclaringType), member), Warmth.ValueOf(source, 0, valueType));
            compiled = Expression.Lambda<Compiled>(assignment, target, source).Compile();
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

/// <summary>Counts calls up to the one at which compiling pays.</summary>
internal struct Warmth
{
    public const int CallsBeforeCompiling = 500;

    private int calls;

    [RequiresDynamicCode("Instantiates a generic method.")]
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "The method puts no demands on the members of its type argument.")]
    public static Expression ValueOf(Expression cells, int index, Type type) =>
        Expression.Call(typeof(Warmth).GetMethod(nameof(Get))!.MakeGenericMethod(type), cells, Expression.Constant(index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Get<T>(Span<Cell> cells, int index) => cells[index].Value.Get<T>();

    public bool TurnsHot() => Interlocked.Increment(ref calls) == CallsBeforeCompiling;
}
