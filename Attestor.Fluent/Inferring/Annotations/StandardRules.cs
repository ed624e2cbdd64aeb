using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Text.RegularExpressions;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules.Text;

namespace Attestor.Fluent.Inferring.Annotations;

/// <summary>The rules that give the verdicts of the framework's validation attributes.</summary>
[RequiresUnreferencedCode(Reflecting.Needed)]
[RequiresDynamicCode(Reflecting.Needed)]
internal sealed class StandardRules<T, TValue>(AttributeBuilder<T, TValue> chain, AttributeDescriptor member)
{
    private const string EmailPattern = @"^[^@\r\n]+@[^@\r\n]+$";
    private const string UrlPattern = "^([Hh][Tt][Tt][Pp][Ss]?|[Ff][Tt][Pp])://";

    private static bool IsText => typeof(TValue) == typeof(string);

    /// <summary>Null if the attribute has to be called as it is.</summary>
    /// <exception cref="InvalidOperationException">It could only throw.</exception>
    public AttributeBuilder<T, TValue>? For(ValidationAttribute attribute) => attribute switch
    {
        RequiredAttribute required => Required(required),
        StringLengthAttribute length => IsText || typeof(TValue) == typeof(object)
            ? Size(length, length.MinimumLength, length.MaximumLength)
            : throw new InvalidOperationException("It is only for text."),
        MinLengthAttribute min => Size(min, min.Length, -1),
        MaxLengthAttribute max => Size(max, 0, max.Length),
        LengthAttribute length => Size(length, length.MinimumLength, length.MaximumLength),
        RangeAttribute range => Ranges.Add(chain, range),
        RegularExpressionAttribute regex =>
            Worded(regex, new("matches") { Arguments = ArgumentList.Of("pattern", regex.Pattern) }, PatternOf(regex)),
        EmailAddressAttribute => Worded(attribute, new("email"), EmailPattern),
        UrlAttribute => Worded(attribute, Listing("url", "schemes", ["http", "https", "ftp"]), UrlPattern),
        PhoneAttribute => Worded(attribute, new("phone")),
        CreditCardAttribute => Worded(attribute, new("credit_card")),
        Base64StringAttribute => Worded(attribute, new("base64") { TextKey = "invalid_format.base64" }),
        FileExtensionsAttribute file => Worded(file, Listing("file_extension", "choices", ExtensionsOf(file))),
        EnumDataTypeAttribute => Worded(attribute, new("defined_enum")),
        AllowedValuesAttribute allowed => Allowed(allowed.Values),
        DeniedValuesAttribute denied => Denied(denied.Values),
        CompareAttribute compare => Compared(compare.OtherProperty),
        DataTypeAttribute => chain,
        _ => null,
    };

    private static Failure Listing(string key, string argument, ImmutableArray<string> items) =>
        new(key) { Arguments = ArgumentList.Of(argument, items) };

    private static ImmutableArray<string> ExtensionsOf(FileExtensionsAttribute attribute) =>
        [.. attribute.Extensions.Split(',').Select(extension => $".{extension.Trim(' ', '.')}")];

    /// <summary>The attribute passes empty text, whatever its pattern.</summary>
    private static string? PatternOf(RegularExpressionAttribute attribute) =>
        EcmaPattern.Of(new Regex(attribute.Pattern)) is { } pattern ? $"^$|{pattern}" : null;

    private static AttributeBuilder<T, TValue> Counted<TItem>(AttributeBuilder<T, TValue> chain, int min, int max)
    {
        if (min > 0)
        {
            chain = chain.Satisfy(new CollectionRules.SequenceCountRule<TItem>("min_count", min, null));
        }

        return max < 0 ? chain : chain.Satisfy(new CollectionRules.SequenceCountRule<TItem>("max_count", null, max));
    }

    /// <summary>Unlike <c>EqualTo</c>, it refuses null beside a value.</summary>
    private static PolicyDescriptor SameAs<TOther>(MemberInfo member)
    {
        var entity = Expression.Parameter(typeof(T));
        var other = new PlainOperand<T, TOther>(
            Expression.Lambda<Func<T, TOther>>(Expression.MakeMemberAccess(entity, member), entity));
        var failed = new Verdict(new Failure("equal_to")
        {
            Arguments = ArgumentList.Of("other", member),
            TextKey = "equal_to.other",
            NamesMembers = true,
        });
        Verdict Judge(object? value, object? given) => Equals(value, given) ? Verdict.Valid : failed;

        var members = new FunctionOfMembers([other], (known, value) => Judge(value, other.From(known)));
        return Predicates.OfMembers<T, TValue>(
            "equal_to", members, (owner, value, _) => Judge(value, other.In(owner)), Query);

        Expression Query(Expression owner, Expression value, QueryTerms terms)
        {
            var given = Inlining.Apply(other.Selector, owner);
            Expression Matches(Expression present) =>
                QueryLogic.Branch(given, whenNull: false, twin => terms.Compare(present, ExpressionType.Equal, twin));

            return QueryLogic.Any(
                QueryLogic.All(QueryLogic.IsNull(value), QueryLogic.IsNull(given)),
                QueryLogic.Branch(value, whenNull: false, Matches));
        }
    }

    private static bool AreValues(object?[] values) => values.All(value => value is null or TValue);

    private AttributeBuilder<T, TValue>? Required(RequiredAttribute attribute) =>
        attribute.AllowEmptyStrings || !typeof(TValue).IsAssignableFrom(typeof(string)) ? chain.Required()
        : IsText ? chain.Required().Satisfy(new TextRules.NotBlankRule())
        : null;

    /// <param name="attribute">The attribute.</param>
    /// <param name="min">The least length or count.</param>
    /// <param name="max">The greatest; negative if there is none.</param>
    private AttributeBuilder<T, TValue> Size(ValidationAttribute attribute, int min, int max)
    {
        if (min <= 0 && max < 0)
        {
            return chain;
        }

        if (ItemType() is { } item)
        {
            return Reflecting.Call<AttributeBuilder<T, TValue>>(GetType(), nameof(Counted), [item], chain, min, max);
        }

        var length = new UnitLengthRule(min > 0 ? min : null, max < 0 ? null : max);
        return IsText ? chain.Satisfy(length) : Worded(attribute, new(length.Key) { Arguments = length.Given });
    }

    /// <summary>Null if the value is no list or dictionary on the wire, as bytes are not.</summary>
    private Type? ItemType()
    {
        if (member.Shape.Item is not { Type: var item } || typeof(TValue) == typeof(byte[]))
        {
            return null;
        }

        item = member.Shape.Key is { } key ? typeof(KeyValuePair<,>).MakeGenericType(key, item) : item;
        return typeof(IEnumerable<>).MakeGenericType(item).IsAssignableFrom(member.Shape.Underlying) ? item : null;
    }

    private AttributeBuilder<T, TValue> Worded(
        ValidationAttribute attribute, Failure failure, string? pattern = null) =>
        chain.Satisfy(new WordedRule<TValue>(attribute, failure, IsText ? pattern : null));

    private AttributeBuilder<T, TValue>? Allowed(object?[] values) =>
        AreValues(values) && values.OfType<TValue>().Any()
            ? RefusingNull(!values.Contains(null)).OneOf(values.OfType<TValue>(), null)
            : null;

    private AttributeBuilder<T, TValue>? Denied(object?[] values) =>
        AreValues(values) ? RefusingNull(values.Contains(null)).NoneOf(values.OfType<TValue>(), null) : null;

    private AttributeBuilder<T, TValue> RefusingNull(bool refuses) => refuses ? chain.Required() : chain;

    /// <summary>Null if the other member is not in the type that has the attribute.</summary>
    private AttributeBuilder<T, TValue>? Compared(string otherName)
    {
        if (TypeAnnotations.Of(typeof(T)).Member(otherName) is not { } other)
        {
            return typeof(T).IsSealed ? throw new InvalidOperationException($"There is no {otherName}.") : null;
        }

        var policy = Reflecting.Call<PolicyDescriptor>(GetType(), nameof(SameAs), [Accessors.TypeOf(other)], other);
        return new(((IChain)chain).Draft.Add(member.MemberName, policy, RuleRole.Pair), member.MemberName);
    }
}
