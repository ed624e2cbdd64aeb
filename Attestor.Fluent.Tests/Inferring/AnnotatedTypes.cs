using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Reflection.Emit;
using CsCheck;
using RangeAttribute = System.ComponentModel.DataAnnotations.RangeAttribute;

namespace Attestor.Fluent.Tests.Inferring;

/// <summary>Generates flat classes with DataAnnotations, and values at the edges of those.</summary>
public static class AnnotatedTypes
{
    private static readonly ModuleBuilder Module = AssemblyBuilder
        .DefineDynamicAssembly(new("Annotated"), AssemblyBuilderAccess.Run)
        .DefineDynamicModule("Annotated");

    private static readonly Spec[] OnAny =
        [Of<RequiredAttribute>(), Of<CompareAttribute>("Twin"), Of<NotThreeAttribute>()];

    private static readonly Spec[] OnNumbers =
    [
        Of<RangeAttribute>(1, 9),
        Of<RangeAttribute>(0, int.MaxValue),
        Of<RangeAttribute>(1, 9).With("MinimumIsExclusive", true),
        Of<RangeAttribute>(1, 9).With("MaximumIsExclusive", true),
        Of<RangeAttribute>(0.5, 9.5),
        Of<RangeAttribute>(0.0, double.MaxValue).With("MinimumIsExclusive", true),
        Of<RangeAttribute>(double.NegativeInfinity, 9.0).With("MaximumIsExclusive", true),
        Of<AllowedValuesAttribute>([new object[] { 1, 2 }]),
        Of<AllowedValuesAttribute>([new object[] { 1, null }]),
        Of<DeniedValuesAttribute>([new object[] { 0, 9 }]),
        Of<RegularExpressionAttribute>("[0-5]"),
    ];

    private static readonly Spec[] OnSizes =
    [
        Of<MinLengthAttribute>(2),
        Of<MaxLengthAttribute>(2),
        Of<MaxLengthAttribute>(),
        Of<LengthAttribute>(1, 3),
        Of<LengthAttribute>(2, 2),
    ];

    private static readonly Spec[] OnText =
    [
        .. OnSizes,
        Of<RequiredAttribute>().With("AllowEmptyStrings", true),
        Of<StringLengthAttribute>(3),
        Of<StringLengthAttribute>(4).With("MinimumLength", 2),
        Of<RegularExpressionAttribute>("a|ab"),
        Of<RegularExpressionAttribute>("^[a-z]+$"),
        Of<EmailAddressAttribute>(),
        Of<UrlAttribute>(),
        Of<PhoneAttribute>(),
        Of<CreditCardAttribute>(),
        Of<Base64StringAttribute>(),
        Of<FileExtensionsAttribute>(),
        Of<EnumDataTypeAttribute>(typeof(DayOfWeek)),
        Of<DataTypeAttribute>(DataType.Password),
        Of<RangeAttribute>(1, 9),
        Of<AllowedValuesAttribute>([new object[] { "a", "ab" }]),
        Of<DeniedValuesAttribute>([new object[] { "a", null }]),
    ];

    private static readonly Kind[] Kinds =
    [
        .. Enumerable.Repeat(
            Values<string>(
                OnText,
                [null, "", " ", "\u00a0", "a", "ab", "ab\n", "abc", "abcde", "😀", "😀😀", "5", "10", "a@b", "a@b@c", "@b",
                "a b@c.example", "HTTP://x", "ftp://", "mailto:a", "+1 (555) 010", "4111 1111 1111 1111", "0", "QQ==",
                "a.PNG", "Monday"]),
            6),
        Values<int>(OnNumbers, [0, 1, 2, 3, 9, 10, -1, int.MaxValue]),
        Values<int?>(OnNumbers, [null, 0, 1, 3, 9, 10]),
        Values<byte>(OnNumbers, [0, 1, 9, 255]),
        Values<long?>(OnNumbers, [null, -1, 0, 1, 9, 10, int.MaxValue]),
        Values<double>(
            OnNumbers[4..], [0, 0.5, 9, 9.5, 9.6, double.NaN, double.PositiveInfinity, double.NegativeInfinity]),
        Values<float?>(OnNumbers, [null, 0.4f, 0.5f, 0.6f, 1.5f, 8.5f, 9.4f, 9.5f]),
        Values<decimal>(OnNumbers, [-0.5m, 0, 0.5m, 0.51m, 1, 1.5m, 8.5m, 9.5m, 9.5000000000000000000001m]),
        Values<decimal?>([Of<RangeAttribute>(typeof(decimal), "1", "9")], [null, 0.99m, 1, 9, 9.01m]),
        Values<DateTime?>(
            [Of<RangeAttribute>(typeof(DateTime), "2020-01-01", "2020-12-31")],
            [null, new(2019, 12, 31), new(2020, 1, 1), new(2020, 12, 31), new(2020, 12, 31, 0, 0, 1)]),
        Values<DayOfWeek>(
            [Of<EnumDataTypeAttribute>(typeof(DayOfWeek)), Of<RangeAttribute>(1, 5)],
            [DayOfWeek.Sunday, DayOfWeek.Monday, (DayOfWeek)9]),
        Values<bool>([Of<RangeAttribute>(typeof(bool), "true", "true")], [true, false]),
        Values<object>([], [null, "", " ", "a", 3]),
        Values<int[]>(OnSizes, [null, [], [1], [1, 2], [1, 2, 3, 4]]),
        Values<byte[]>(OnSizes, [null, [], [1, 2], [1, 2, 3]]),
        Values<List<string>>(OnSizes, [null, [], ["a", null], ["a", "b", "c"]]),
        Values<Dictionary<string, int>>(OnSizes, [null, [], new() { ["a"] = 1, ["b"] = 2 }]),
    ];

    private static int count;

    /// <summary>Instances of one new class.</summary>
    public static Gen<object[]> Instances { get; } =
        from kind in Gen.OneOf(Kinds)
        from first in Gen.OneOf([.. kind.Specs, .. OnAny]).Array[1, 3]
        from other in Gen.OneOf(Kinds)
        from second in Gen.OneOf([.. other.Specs, OnAny[0]]).Array[0, 1]
        from checksItself in Gen.Bool
        from values in Gen.Select(kind.Values, kind.Values, other.Values).Array[25]
        let type = Emit(
            checksItself, ("First", kind.Type, first), ("Twin", kind.Type, []), ("Second", other.Type, second))
        select values.Select(row => Create(type, row.Item1, row.Item2, row.Item3)).ToArray();

    private static Spec Of<T>(params object[] arguments) => new(typeof(T), arguments, null, null);

    private static Kind Values<T>(Spec[] specs, T[] values) =>
        new(typeof(T), specs, Gen.OneOf([.. values.Select(value => (object)value)]));

    private static object Create(Type type, object first, object twin, object second)
    {
        var instance = Activator.CreateInstance(type);
        type.GetProperty("First").SetValue(instance, first);
        type.GetProperty("Twin").SetValue(instance, twin);
        type.GetProperty("Second").SetValue(instance, second);
        return instance;
    }

    private static Type Emit(bool checksItself, params (string Name, Type Type, Spec[] Specs)[] properties)
    {
        var parent = checksItself ? typeof(SelfChecking) : typeof(object);
        var type = Module.DefineType($"Flat{Interlocked.Increment(ref count)}", TypeAttributes.Public, parent);
        foreach (var (name, valueType, specs) in properties)
        {
            var property = Property(type, name, valueType);
            foreach (var spec in specs.DistinctBy(spec => spec.Type))
            {
                property.SetCustomAttribute(spec.Build());
            }
        }

        return type.CreateType();
    }

    private static PropertyBuilder Property(TypeBuilder type, string name, Type valueType)
    {
        const MethodAttributes Accessor = MethodAttributes.Public | MethodAttributes.SpecialName;
        var field = type.DefineField($"_{name}", valueType, FieldAttributes.Private);
        var getter = type.DefineMethod($"get_{name}", Accessor, valueType, []);
        var reading = getter.GetILGenerator();
        reading.Emit(OpCodes.Ldarg_0);
        reading.Emit(OpCodes.Ldfld, field);
        reading.Emit(OpCodes.Ret);

        var setter = type.DefineMethod($"set_{name}", Accessor, null, [valueType]);
        var writing = setter.GetILGenerator();
        writing.Emit(OpCodes.Ldarg_0);
        writing.Emit(OpCodes.Ldarg_1);
        writing.Emit(OpCodes.Stfld, field);
        writing.Emit(OpCodes.Ret);

        var property = type.DefineProperty(name, PropertyAttributes.None, valueType, null);
        property.SetGetMethod(getter);
        property.SetSetMethod(setter);
        return property;
    }

    [AttributeUsage(AttributeTargets.Property)]
    public sealed class NotThreeAttribute : ValidationAttribute
    {
        public override bool IsValid(object value) => value is not (3 or "abc");
    }

    public class SelfChecking : IValidatableObject
    {
        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            GetType().GetProperty("Twin").GetValue(this) is null ? [new("No twin.", ["Twin"])] : [];
    }

    private sealed record Kind(Type Type, Spec[] Specs, Gen<object> Values);

    private sealed record Spec(Type Type, object[] Arguments, string Property, object Value)
    {
        public Spec With(string property, object value) => this with { Property = property, Value = value };

        public CustomAttributeBuilder Build() => new(
            Type.GetConstructor(
                [.. Arguments.Select(argument => argument is Type ? typeof(Type) : argument.GetType())]),
            Arguments,
            Property is null ? [] : [Type.GetProperty(Property)],
            Property is null ? [] : [Value]);
    }
}
