using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Reading;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Construction;

/// <summary>Calls a constructor with the values of cells: by reflection at first, and in steady use by compiled code that does not box.</summary>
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
            var cellsGiven = Expression.Parameter(typeof(Span<Cell>));
            List<Expression> typed = [];
            foreach (var parameter in parameters)
            {
                typed.Add(Argument(parameter, cellsGiven));
            }

            compiled = Expression.Lambda<Compiled>(Expression.Convert(Expression.New(info, typed), typeof(object)), cellsGiven).Compile();
        }

        var arguments = new object?[parameters.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = parameters[i].Attribute < 0 ? parameters[i].Default : cells[parameters[i].Attribute].Value.Boxed;
        }

        return Invoke(arguments);
    }

    public object Invoke(object?[] arguments) =>
        info is null ? Nulls.DefaultOf(type)! : info.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);

    [RequiresDynamicCode("Instantiates a generic method.")]
    private Expression Argument(Parameter parameter, Expression cells)
    {
        if (parameter.Attribute < 0)
        {
            return Expression.Convert(Expression.Constant(parameter.Default, typeof(object)), parameter.Type);
        }

        // A parameter's default can be a null that the member's own type cannot hold, as with int? for int.
        var valueType = attributes[parameter.Attribute].ValueType;
        var value = Expression.Convert(Warmth.ValueOf(cells, parameter.Attribute, valueType), parameter.Type);
        return valueType == parameter.Type
            ? value
            : Expression.Condition(Warmth.HoldsNull(cells, parameter.Attribute), Expression.Default(parameter.Type), value);
    }
}
