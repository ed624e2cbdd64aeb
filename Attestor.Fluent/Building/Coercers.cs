using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Coercion.Construction;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>
/// The steps that give an attribute a reader or a writer. Null skips both unless the attribute is <c>Strict()</c>, so
/// for a nullable reference the lambda's parameter, <c>TPresent</c>, is inferred as non-nullable. A later step replaces an earlier one.
/// </summary>
public static class Coercers
{
    /// <summary>Sets what output shows in place of the stored value.</summary>
    public static AttributeBuilder<T, TValue> Reader<[DynamicallyAccessedMembers(Members.Needed)] T, TValue, TPresent, TOutput>(
        this IRuleChain<AttributeBuilder<T, TValue>, TPresent?> chain, Func<TPresent, TOutput> reader) =>
        Open(chain).Set(settings => settings with { Reader = Of(reader) });

    /// <summary>Sets a reader that also gets the entity.</summary>
    public static AttributeBuilder<T, TValue> Reader<[DynamicallyAccessedMembers(Members.Needed)] T, TValue, TPresent, TOutput>(
        this IRuleChain<AttributeBuilder<T, TValue>, TPresent?> chain, Func<T, TPresent, TOutput> reader) =>
        Open(chain).Set(settings => settings with { Reader = Of<T, TPresent, TOutput>(reader!) });

    /// <summary>Sets what makes the stored value of an incoming one of the same type.</summary>
    [OverloadResolutionPriority(1)]
    public static AttributeBuilder<T, TValue> Writer<[DynamicallyAccessedMembers(Members.Needed)] T, TValue, TPresent>(
        this IRuleChain<AttributeBuilder<T, TValue>, TPresent?> chain, Func<TPresent, TValue> writer) => Open(chain).Writer<TPresent>(writer);

    /// <summary>Sets a writer that also gets the entity being updated, or the default of its type at creation.</summary>
    [OverloadResolutionPriority(1)]
    public static AttributeBuilder<T, TValue> Writer<[DynamicallyAccessedMembers(Members.Needed)] T, TValue, TPresent>(
        this IRuleChain<AttributeBuilder<T, TValue>, TPresent?> chain, Func<T?, TPresent, TValue> writer) => Open(chain).Writer<TPresent>(writer);

    /// <summary>Sets what makes the stored value of incoming text, such as a <c>Parse</c> method.</summary>
    public static AttributeBuilder<T, TValue> Writer<[DynamicallyAccessedMembers(Members.Needed)] T, TValue>(
        this AttributeBuilder<T, TValue> chain, Func<string, TValue> writer) => chain.Writer<string>(writer);

    /// <summary>Sets one function as both reader and writer. An explicit reader or writer outranks it.</summary>
    public static AttributeBuilder<T, TValue> Coerce<[DynamicallyAccessedMembers(Members.Needed)] T, TValue, TPresent>(
        this IRuleChain<AttributeBuilder<T, TValue>, TPresent?> chain, Func<TPresent, TValue> coercer) =>
        Open(chain).Set(settings => settings with { Coercer = Of(coercer) });

    /// <summary>Sets a reader and writer that also gets the entity, or the default of its type at creation.</summary>
    public static AttributeBuilder<T, TValue> Coerce<[DynamicallyAccessedMembers(Members.Needed)] T, TValue, TPresent>(
        this IRuleChain<AttributeBuilder<T, TValue>, TPresent?> chain, Func<T?, TPresent, TValue> coercer) =>
        Open(chain).Set(settings => settings with { Coercer = Of(coercer) });

    internal static Coercer Of<TFrom, TTo>(Func<TFrom, TTo> coercer)
    {
        ArgumentNullException.ThrowIfNull(coercer);
        return new(typeof(TFrom), typeof(TTo), (_, value) => coercer((TFrom)value!), coercer);
    }

    internal static Coercer Of<T, TFrom, TTo>(Func<T?, TFrom, TTo> coercer)
    {
        ArgumentNullException.ThrowIfNull(coercer);
        return new(typeof(TFrom), typeof(TTo), (entity, value) => coercer(entity is T typed ? typed : default, (TFrom)value!), coercer);
    }

    internal static Coercer Of<TFrom, TTo>(TryConvert<TFrom, TTo> writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        return new(typeof(TFrom), typeof(TTo), Apply, writer);

        object? Apply(object? entity, object? input)
        {
            var verdict = writer((TFrom)input!, out var value);
            return verdict.IsSilent ? value : new JudgedValue(value, verdict);
        }
    }

    private static AttributeBuilder<T, TValue> Open<[DynamicallyAccessedMembers(Members.Needed)] T, TValue, TPresent>(
        IRuleChain<AttributeBuilder<T, TValue>, TPresent> chain) => (AttributeBuilder<T, TValue>)(object)chain;
}
