namespace Attestor.Fluent.Tests.Validation;

/// <summary>Steps that keep their expression show what they read, and so do not wait for the rest.</summary>
public class ExpressionStepTests(Way way) : EveryWay(way)
{
    private static readonly AttributeBuilder<Loan, int> Loans =
        EntitySchema<Loan>.Attribute(x => x.Name).Attribute(x => x.Income).Attribute(x => x.Age);

    private static readonly Policy<Loan> Earns = Policy.Where<Loan>(loan => loan.Income >= 30, "poor");
    private static readonly Policy<Loan> IsNamed = Policy.Where<Loan>(loan => loan.Name.Length > 1, "short");
    private static readonly Policy<Loan> IsAdult =
        Policy.For<int>().AtLeast(18).ForExpression((Loan loan) => loan.Age, "age");

    [Test]
    public void Rules_and_conditions_run_beside_a_missing_value_that_they_do_not_read()
    {
        var schema = Loans.ValidateExpression(age => age > 1, "young")
            .ValidateExpression((loan, age) => age > loan.Income, "rich")
            .AtLeast(2).WhenExpression(loan => loan.Income > 0)
            .UnlessExpression(loan => loan.Name == "A", block => block.AtLeast(3))
            .EnsureExpression(loan => loan.Income < loan.Age, "odd")
            .Ensure(Earns & IsNamed & IsAdult)
            .Build();

        Expect(schema, new("Ann", 30, 40), "");
        Expect(schema, new("A", 1, 1), "age:young age:rich age:at_least :odd :poor :short age:at_least");
        Expect(schema, new(null, 1, 1), "name:required age:young age:rich age:at_least :odd :poor age:at_least");
        schema.ParseJson("""{ "name": "A", "income": "x", "age": 18 }""").Outline()
            .ShouldBe("income:invalid_format :short");
    }

    [Test]
    public void A_choice_runs_if_all_of_its_branches_can()
    {
        var schema = Loans.Ensure(Earns | IsAdult).Ensure(!Earns).Ensure(Earns | IsNamed).Build();

        Expect(schema, new(null, 1, 1), "name:required :or[:poor age:at_least]");
        Expect(schema, new(null, 30, 1), "name:required :not");
    }

    [Test]
    public void An_expression_is_kept_from_a_null_that_a_branch_has_found()
    {
        var named = EntitySchema<Loan>.Attribute(x => x.Name).Build();

        Expect(named | Earns, new(null, 30, 1), "");
        Validate(named | IsNamed, new(null, 30, 1)).Violations.Single().Key.ShouldBe("or");
    }

    [Test]
    public void A_chosen_path_brings_the_expressions_that_read_it() => Expect(
        Loans.EnsureExpression(loan => loan.Income > 1, "low").Ensure(!Earns & Earns).Ensure(IsNamed).Build(),
        new("A", 1, 1),
        ":low :poor",
        options: new() { Paths = ["income"] });

    [Test]
    public void It_does_so_beside_a_schema_below_one_and_under_another_name()
    {
        var renamed = Loans.Attribute(x => x.Income).Named("pay").Build();
        var outer = EntitySchema<Case>.Attribute(x => x.Loan).Follow(renamed).Follow(Earns)
            .ValidateExpression(loan => loan.Income > 1, "low").ValidateExpression(loan => loan.Age > 1).Build();

        Expect(renamed & Earns & IsNamed, new("A", 1, 1), ":poor", options: new() { Paths = ["pay"] });
        Expect(outer, new(new("A", 1, 1)), "loan:poor loan:low", options: new() { Paths = ["loan.pay"] });
    }

    private sealed record Case(Loan Loan);

    private sealed record Loan(string Name, int Income, int Age);
}
