using System.Globalization;
using static Attestor.Fluent.Tests.Rules.RuleAssertions;

namespace Attestor.Fluent.Tests.Rules;

public class ValueRuleTests
{
    [Flags]
    private enum Access : sbyte { Read = 1, Write = 2, Both = 12, Top = -128 }

    [Flags]
    private enum Wide : ulong { None = 0, Low = 1, High = 1UL << 63 }

    [Test]
    public void Required_refuses_only_null()
    {
        Policy.For<string>().Required().Passes("", " ").Fails("required", [null]);
        Policy.For<int?>().Required().Passes(0).Fails("required", [null]);
        Policy.For<ImmutableArray<int>?>().Required().Passes(ImmutableArray<int>.Empty).Fails("required", default(ImmutableArray<int>));
    }

    [Test]
    public void Absent_takes_only_null()
    {
        Policy.For<int?>().Absent().Passes([null]).Fails("absent", 0);
        Policy.For<string>().Absent().Fails("absent", "");
    }

    [Test]
    public void NotDefault_looks_inside_a_nullable()
    {
        Policy.For<int>().NotDefault().Passes(1, -1).Fails("not_default", 0);
        Policy.For<Guid?>().NotDefault().Passes(null, Guid.AllBitsSet).Fails("not_default", Guid.Empty);
        Policy.For<decimal>().NotDefault().Fails("not_default", 0.00m);
    }

    [Test]
    public void Equality_is_that_of_the_type_or_of_a_comparer()
    {
        Policy.For<decimal?>().EqualTo(1).Passes(1.00m, null).Fails("equal_to", 1.01m);
        Policy.For<string>().EqualTo("a").Passes("a").Fails("equal_to", "A", "");
        Policy.For<string>().EqualTo("a", StringComparer.OrdinalIgnoreCase).Passes("A");
        Policy.For<bool?>().NotEqualTo(false).Passes(true, null).Fails("not_equal_to", false);
    }

    [Test]
    public void Choices_come_one_by_one_or_as_a_collection()
    {
        int[] numbers = [1, 2];
        Policy.For<string>().OneOf("ab").Passes("ab").Fails("one_of", "a");
        Policy.For<decimal>().OneOf(1, 2).Passes(2.0m).Fails("one_of", 3);
        Policy.For<int?>().OneOf(1, 2).Passes(1, null).Fails("one_of", 0);
        Policy.For<int?>().OneOf([1, 2]).Passes(1, null).Fails("one_of", 0);
        Policy.For<int?>().OneOf(numbers).Passes(2, null).Fails("one_of", 3);
        Policy.For<int?>().NoneOf(numbers).Passes(3, null).Fails("none_of", 1, 2);
        Policy.For<string>().NoneOf(["root"], StringComparer.OrdinalIgnoreCase).Passes("roots").Fails("none_of", "ROOT");
        Policy.For<int>().NoneOf().Passes(0);
    }

    [Test]
    public void Choices_are_copied()
    {
        List<int> choices = [1];
        var policy = Policy.For<int>().OneOf(choices);

        choices.Add(2);

        policy.Validate(2, new AttestOptions { MessageCulture = CultureInfo.InvariantCulture }).Messages.ShouldBe(["Value must be one of: 1."]);
    }

    [Test]
    public void A_refused_constant_does_not_give_a_sensitive_value_away()
    {
        var schema = EntitySchema<Login>.Attribute(x => x.Password).Sensitive().NoneOf("hunter2", "secret").NotEqualTo("hunter2").Build();

        var violations = schema.Validate(new Login("hunter2")).Violations;

        violations.Length.ShouldBe(2);
        violations.ShouldAllBe(violation => !violation.Message.Contains("hunter2"));
    }

    [Test]
    public void DefinedEnum_takes_members_and_whole_combinations_of_flags()
    {
        Policy.For<DayOfWeek?>().DefinedEnum().Passes(DayOfWeek.Sunday, DayOfWeek.Saturday, null).Fails("defined_enum", (DayOfWeek)7, (DayOfWeek)(-1));
        Policy.For<Access>().DefinedEnum()
            .Passes(Access.Read | Access.Write, Access.Both | Access.Top)
            .Fails("defined_enum", default, (Access)4, (Access)5, (Access)16);
        Policy.For<Wide>().DefinedEnum().Passes(Wide.None, Wide.Low | Wide.High).Fails("defined_enum", (Wide)2, Wide.High | (Wide)2);
    }

    [Test]
    public void A_rule_that_cannot_be_meant_is_a_mistake()
    {
        IsMistake(() => Policy.For<int>().OneOf(), "at least one");
        IsMistake(() => Policy.For<string>().EqualTo(null), "Absent()");
        IsMistake(() => Policy.For<int?>().NotEqualTo(null), "Required()");
    }

    private sealed record Login(string Password);
}
