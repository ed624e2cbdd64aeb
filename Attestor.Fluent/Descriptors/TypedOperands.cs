using System.Linq.Expressions;

namespace Attestor.Fluent.Descriptors;

/// <summary>An <see cref="Operand"/> as a value of the type of the attribute that is compared with it.</summary>
internal sealed class Operand<T, TValue> : Operand
{
    private readonly Func<T, (bool IsPresent, TValue Value)> read;

    private Operand(LambdaExpression selector, Func<T, (bool, TValue)> read)
        : base(selector) =>
        this.read = CompilePresence<T>() is { } isThere ? entity => isThere(entity) ? read(entity) : default : read;

    /// <param name="selector">The user's expression.</param>
    /// <param name="place">The attribute, for the message of a mistake.</param>
    public static Operand<T, TValue> Of<TOther>(Expression<Func<T, TOther>> selector, string place)
    {
        ArgumentNullException.ThrowIfNull(selector);
        if (!Casts.Fits(typeof(TOther), typeof(TValue)))
        {
            throw new SchemaException(
                $"{place} is of type {TypeNames.Of(typeof(TValue))} and cannot be compared with {selector}, "
                + $"of type {TypeNames.Of(typeof(TOther))}. Cast that to the same type.");
        }

        var get = Compile(selector);
        var convert = Casts.Converter<TOther, TValue>();
        var nulls = new NullTest<TOther>();
        return new(selector, entity =>
            get(entity) is var found && nulls.IsNull(found) ? (false, default!) : (true, convert(found)));
    }

    /// <summary>The value, unless it is null.</summary>
    public (bool IsPresent, TValue Value) In(T entity) => read(entity);

    /// <inheritdoc cref="In(T)"/>
    public (bool IsPresent, TValue Value) From(MemberValues members) =>
        IsThere(members) && Evaluate(members) is var found && !Nulls.IsNull(found) ? (true, (TValue)found) : default;
}

/// <summary>An <see cref="Operand"/> that is handed to a function of the user's as it is, null or not.</summary>
internal sealed class PlainOperand<T, TValue> : Operand
{
    // One that only ever becomes a query is never compiled.
    private readonly Lazy<Func<T, TValue>> read;
    private readonly Lazy<Func<T, bool>?> isThere;

    public PlainOperand(Expression<Func<T, TValue>> selector)
        : base(selector ?? throw new ArgumentNullException(nameof(selector)))
    {
        read = new(() => Compile(selector));
        isThere = new(CompilePresence<T>);
    }

    /// <summary>Whether the entity is not null, and there is no null on the way to a nested member.</summary>
    public bool IsIn(T entity) => entity is not null && (Presence is null || isThere.Value!(entity));

    public TValue In(T entity) => read.Value(entity);

    public TValue From(MemberValues members) => (TValue)Evaluate(members)!;
}
