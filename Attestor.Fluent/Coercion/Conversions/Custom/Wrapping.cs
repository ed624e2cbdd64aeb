using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;

namespace Attestor.Fluent.Coercion.Conversions.Custom;

/// <summary>How a parsable value object holds its one primitive, and how to make one from a primitive.</summary>
internal sealed class Wrapping(
    OwnParser parser, FieldInfo holder, Scalar primitive, MethodInfo? tryFrom, ConstructorInfo? constructor)
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public Scalar Primitive => primitive;

    public Type PrimitiveType => holder.FieldType;

    /// <summary>Whether the type offers to be made from any primitive, as generated ones do.</summary>
    public bool IsOpen => tryFrom is not null;

    /// <summary>Null unless the type has one field, or a <c>_value</c> that its <c>TryFrom</c> takes.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = OwnParser.KeptByDependency)]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = OwnParser.KeptByDependency)]
    public static Wrapping? Of(Type type, OwnParser parser)
    {
        List<FieldInfo> fields = [];
        for (var level = type; level is not null; level = level.BaseType)
        {
            fields.AddRange(level.GetFields(Instance | BindingFlags.DeclaredOnly));
        }

        var holder = fields is [var only] ? only : fields.Find(field => field.Name == "_value");
        if (holder is null || Scalars.BuiltIn(holder.FieldType) is not { } primitive)
        {
            return null;
        }

        var tryFrom = type.GetMethod(
            "TryFrom", BindingFlags.Public | BindingFlags.Static, [holder.FieldType, type.MakeByRefType()]);
        return fields.Count == 1 || tryFrom is not null
            ? new(parser, holder, primitive, tryFrom, type.GetConstructor(Instance, [holder.FieldType]))
            : null;
    }

    public object? Unwrap(object wrapper) => holder.GetValue(wrapper);

    /// <summary>The value object that the primitive's plain text stands for; null if the type refuses it.</summary>
    public object? Wrap(object value)
    {
        try
        {
            return value is DateTime moment ? Wrap(moment) : Parse(value);
        }
        catch (TargetInvocationException error) when (OwnParser.IsRefusal(error.InnerException!))
        {
            return null;
        }
    }

    // The usual TryParse turns UTC into the host's time, so the kind has to go in by another door.
    private object? Wrap(DateTime moment)
    {
        if (tryFrom is not null)
        {
            object?[] arguments = [moment, null];
            return tryFrom.Invoke(null, arguments) is true ? arguments[1] : null;
        }

        var parsed = Parse(moment);
        var isMoved = parsed is not null
            && moment.Kind == DateTimeKind.Utc
            && Unwrap(parsed) is DateTime { Kind: DateTimeKind.Local } local
            && local == moment.ToLocalTime();
        return isMoved && constructor is not null ? constructor.Invoke([moment]) : parsed;
    }

    private object? Parse(object value) =>
        (value as string ?? InvariantText.Of(value)) is { } text
            ? parser.Parse(text, CultureInfo.InvariantCulture)
            : null;
}
