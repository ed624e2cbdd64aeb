using System.Linq.Expressions;
using System.Text.Json.Nodes;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

/// <summary>What every <see cref="Rule{T}"/> has, whatever it checks.</summary>
public abstract class Rule
{
    private protected Rule(string key, ArgumentList arguments)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(key);
        Key = key;
        Given = arguments;
    }

    /// <summary>The key of the rule's violations.</summary>
    public string Key { get; }

    /// <summary>The rule's settings, by the names that messages use as placeholders.</summary>
    public ImmutableDictionary<string, object?> Arguments => Given.ToDictionary();

    internal readonly ArgumentList Given;

    /// <summary>Whether null fails the rule. Every other rule passes null without being asked.</summary>
    internal virtual bool RejectsNull => false;

    /// <summary>
    /// Whether the test alone decides, quickly and without running the user's code. Only such a rule may be
    /// asked twice about one value, or about one that has a missing part.
    /// </summary>
    internal virtual bool IsPure => false;

    /// <summary>Whether it calls code of the user's, which would notice being asked twice about one value.</summary>
    internal virtual bool RunsUserCode => GetType().Assembly != typeof(Rule).Assembly;

    /// <summary>The test of a pure rule in a form whose settings the compiler can emit as constants.</summary>
    internal virtual StaticTest? StaticTest => null;

    /// <summary>
    /// The JSON Schema keywords that accept just what the rule accepts, or null, the default, if there are none.
    /// They are applied to values other than null. Return a new object on each call.
    /// </summary>
    public virtual JsonObject? ToJsonSchema() => null;

    /// <summary>The verdict on a value that is there but has missing parts; null if the rule needs those.</summary>
    /// <param name="count">Its size, if it is a collection.</param>
    internal virtual bool? TestPartial(int? count) => null;

    /// <summary>The rule as a query, on a value that is not null and has no nullable type.</summary>
    internal abstract Expression ToQuery(Expression value, QueryTerms terms);
}

/// <summary>A static method that takes a value and then the settings, and the settings of one rule.</summary>
internal sealed record StaticTest(Delegate Method, params ImmutableArray<object?> Settings);

/// <summary>
/// A reusable rule: a key, its arguments and a test. Derive from it, keep the class immutable, and add it to a
/// chain with <c>Satisfy</c>. A rule is never asked about null.
/// </summary>
/// <typeparam name="T">The type of the values that it checks.</typeparam>
public abstract class Rule<T> : Rule
{
    /// <summary>Creates a rule with the key of its violations and the arguments of their messages.</summary>
    protected Rule(string key, params ReadOnlySpan<(string Name, object? Value)> arguments)
        : this(key, ArgumentList.Of(arguments))
    {
    }

    private protected Rule(string key, ArgumentList arguments)
        : base(key, arguments) => Failed = new(new Failure(key) { Arguments = arguments });

    /// <summary>The verdict on a value that fails: the rule's key with its arguments.</summary>
    protected internal Verdict Failed { get; }

    /// <summary>Whether the value passes.</summary>
    public abstract bool Test(T value);

    /// <summary>
    /// The verdict on the value, which by default is that of <see cref="Test"/>. Override it to use the call's
    /// clock or services, or to say more about a failure.
    /// </summary>
    public virtual Verdict Check(T value, AttestOptions options) => Test(value) ? Verdict.Valid : Failed;

    /// <summary>
    /// Override it to give the test as an expression that LINQ providers can translate, so that the rule can be part of
    /// a query. It is applied to values other than null. The default, null, is that there is none.
    /// </summary>
    public virtual Expression<Func<T, bool>>? ToExpression() => null;

    internal override Expression ToQuery(Expression value, QueryTerms terms) =>
        ToExpression() is { } test ? Inlining.Apply(test, value)
        : GetType().Assembly == typeof(Rule).Assembly
            ? terms.Refuse("No query has this rule's meaning. Keep it out of the query's context with Except or Only.")
        : terms.Refuse($"{TypeNames.Of(GetType())} gives no expression. Override ToExpression in it.");
}
