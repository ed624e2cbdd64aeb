using System.Runtime.CompilerServices;
using FluentValidation;

namespace Attestor.Fluent.Tests.Docs;

/// <summary>
/// Each rule of the real FluentValidation has the verdict of the translation that the manual gives for it, on null,
/// blank and default values and on some ordinary ones.
/// </summary>
public class FluentValidationTests
{
    private static readonly string Manual = Repository.Page("docs/from-fluentvalidation.md");
    private static readonly string[] Texts =
        [null, "", "  ", "a", "abc", "abcd", "Monday", "ann@example.com", "4111111111111111"];
    private static readonly int?[] Numbers = [null, 0, 1, 2, 3, 4];
    private static readonly List<int>[] Lists = [null, [], [0], [1, 2]];

    [Flags]
    public enum Days
    {
        Monday = 1,
        Friday = 4,
    }

    [Test]
    public void Presence()
    {
        Presence(Texts);
        Presence(Numbers);
        Presence(Lists);
        Presence([0, 1]);
        Presence([false, true]);
        Presence<Guid?>([null, Guid.Empty, Guid.AllBitsSet]);
        Presence([default, DateTime.UnixEpoch]);
        Presence<object>([null, "", 0, new List<int>(), "a"]);
    }

    [Test]
    public void Equality()
    {
        const string value = "a";
        Agree(Texts, rule => rule.Equal(value), chain => chain.Required().EqualTo(value));
        Agree(Texts, rule => rule.NotEqual(value), chain => chain.NotEqualTo(value));
        Agree(Texts, rule => rule.Equal(x => x.B), chain => chain.EqualTo(x => x.B).Required().WhenValue(x => x.B, b => b is not null));
        Agree(Texts, rule => rule.NotEqual(x => x.B), chain => chain.NotEqualTo(x => x.B).Required().WhenValue(x => x.B, b => b is null));
    }

    [Test]
    public void Order()
    {
        const int min = 1, max = 3;
        Agree(Numbers, rule => rule.GreaterThan(min), chain => chain.GreaterThan(min));
        Agree(Numbers, rule => rule.GreaterThanOrEqualTo(min), chain => chain.AtLeast(min));
        Agree(Numbers, rule => rule.LessThan(max), chain => chain.LessThan(max));
        Agree(Numbers, rule => rule.LessThanOrEqualTo(max), chain => chain.AtMost(max));
        Agree(Numbers, rule => rule.InclusiveBetween(min, max), chain => chain.Between(min, max));
        Agree(Numbers, rule => rule.ExclusiveBetween(min, max), chain => chain.GreaterThan(min).LessThan(max));
        Agree(Numbers, rule => rule.GreaterThan(x => x.B), chain => chain.GreaterThan(x => x.B).Absent().WhenValue(x => x.B, b => b is null));
    }

    [Test]
    public void Text()
    {
        const int min = 1, max = 3;
        const string pattern = "b|^ ";
        Agree(Texts, rule => rule.Length(min, max), chain => chain.Length(min, max));
        Agree(Texts, rule => rule.MinimumLength(min), chain => chain.MinLength(min));
        Agree(Texts, rule => rule.MaximumLength(max), chain => chain.MaxLength(max));
        Agree(Texts, rule => rule.Matches(pattern), chain => chain.ContainsMatch(pattern));
        Agree(Texts, rule => rule.EmailAddress(), chain => chain.Email());
        Agree(Texts, rule => rule.CreditCard(), chain => chain.CreditCard().UnlessBlank());
        Agree(Texts, rule => rule.IsEnumName(typeof(Days)), chain => chain.OneOf(Enum.GetNames<Days>()));
    }

    [Test]
    public void Others()
    {
        const int precision = 4, scale = 2;
        decimal?[] amounts = [null, 0, 1.250m, 1.255m, 100];
        Func<string, bool> test = text => text is null or "a";
        Agree(amounts, rule => rule.PrecisionScale(precision, scale, true), chain => chain.PrecisionScale(precision, scale));
        Agree<Days?>([null, 0, Days.Monday, (Days)5, (Days)2], rule => rule.IsInEnum(), chain => chain.DefinedEnum());
        Agree<Queries.Tier>([0, Queries.Tier.Gold], rule => rule.IsInEnum(), chain => chain.DefinedEnum());
        Agree(Texts, rule => rule.Must(test), chain => chain.Validate(test));
    }

    private static void Presence<TValue>(TValue[] values)
    {
        Agree(values, rule => rule.NotNull(), chain => chain.Required());
        Agree(values, rule => rule.NotEmpty(), chain => chain.NotEmpty());
        Agree(values, rule => rule.Null(), chain => chain.Absent());
        Agree(values, rule => rule.Empty(), chain => chain.Follow(() => !Policy.For<TValue>().NotEmpty()));
    }

    private static void Agree<TValue>(
        TValue[] values,
        Action<IRuleBuilderInitial<Pair<TValue>, TValue>> theirs,
        Func<AttributeBuilder<Pair<TValue>, TValue>, SchemaBuilder<Pair<TValue>>> ours,
        [CallerArgumentExpression(nameof(theirs))] string original = "",
        [CallerArgumentExpression(nameof(ours))] string translation = "")
    {
        var validator = new InlineValidator<Pair<TValue>>();
        theirs(validator.RuleFor(x => x.A));
        var schema = ours(EntitySchema<Pair<TValue>>.Attribute(x => x.A)).Build();

        Manual.ShouldContain(
            $"| `{original["rule => rule.".Length..]}` | `{translation["chain => chain.".Length..]}` |");
        foreach (var pair in values.SelectMany(_ => values, (a, b) => new Pair<TValue>(a, b)))
        {
            schema.IsValid(pair).ShouldBe(validator.Validate(pair).IsValid, $"{original} on {pair}");
        }
    }

    public sealed record Pair<TValue>(TValue A, TValue B);
}
