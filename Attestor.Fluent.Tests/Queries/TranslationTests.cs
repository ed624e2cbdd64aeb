using System.Collections.ObjectModel;
using System.Linq.Expressions;
using Microsoft.Extensions.DependencyInjection;

namespace Attestor.Fluent.Tests.Queries;

public class TranslationTests
{
    [Test]
    public void One_exception_lists_every_rule_that_cannot_be_translated_with_its_remedy()
    {
        var policy = EntitySchema<Account>
            .Attribute(x => x.Name).Email().Matches("a").AtLeast("a").EqualTo("a", StringComparer.OrdinalIgnoreCase)
            .Attribute(x => x.Age).Validate(age => age > 1, "adult").AtLeast(1).When(_ => true)
            .Satisfy(new Odd(isKept: false))
            .Attribute(x => x.Created).InPast()
            .Attribute(x => x.Seen).AtLeast(new DateTime(2030, 1, 1, 0, 0, 0, DateTimeKind.Local))
            .Attribute(x => x.Caption).NotBlank()
            .Attribute(x => x.Entries).Each(Policy.OfAsync<Entry>((_, _) => Task.FromResult(true), "cleared"))
            .Build() | Policy.For<int>().AtLeast(1).For((Account account) => account.Age);

        var lines = Should.Throw<SchemaException>(() => policy.ToExpression()).Message.Split("\n- ")[1..];

        lines.Select(line => line.Split(':')[0]).ShouldBe(
        [
            "Account.Name, \"email\"", "Account.Name, \"matches\"", "Account.Name, \"at_least\"",
            "Account.Name, \"equal_to\"", "Account.Age, \"adult\"", "Account.Age, \"at_least\"", "Account.Age, \"odd\"",
            "Account.Created, \"in_past\"", "Account.Seen, \"at_least\"", "Account.Caption, \"not_blank\"",
            "Account.Entries[], \"cleared\"", "Account",
        ]);
        string[] remedies =
        [
            "Except", "QueryMeaning.Database", "QueryMeaning.Database", "List the spellings", "Policy.Where", "WhenExpression",
            "Override ToExpression", "QueryMeaning.Database", "in UTC", "EnsureExpression", "Except", "ForExpression",
        ];
        lines.Zip(remedies).ShouldAllBe(pair => pair.First.Contains(pair.Second));
    }

    [Test]
    public void Warnings_and_the_rules_of_other_contexts_need_no_translation()
    {
        var schema = EntitySchema<Account>
            .Attribute(x => x.Name).Email().AsWarning().Email().Except("query")
            .Attribute(x => x.Age).Satisfy(new Odd(isKept: true))
            .Attribute(x => x.Caption)
            .Build();

        var isValid = schema.ToExpression("query").Compile();

        (isValid(new() { Age = 1 }), isValid(new() { Age = 2 })).ShouldBe((true, false));
        Should.Throw<SchemaException>(() => schema.ToExpression(new() { Context = "query", Paths = ["age"] }));
    }

    [Test]
    public void A_policy_that_leads_back_to_itself_is_refused()
    {
        EntitySchema<Shelf> shelves = null;
        shelves = EntitySchema<Shelf>.Attribute(x => x.Next).Follow(() => shelves).Build();

        Should.Throw<SchemaException>(() => shelves.ToExpression()).Message.ShouldContain("Shelf.Next: It leads back");
    }

    [Test]
    public void Nulls_that_the_types_forbid_fail_even_under_a_warning()
    {
        var inner = EntitySchema<Shelf>.Attribute(x => x.Names).MinCount(9).Build();
        var schema = EntitySchema<Shelf>
            .Attribute(x => x.Next).Follow(() => inner).AsWarning()
            .Attribute(x => x.Names).Each(name => name.MaxLength(1))
            .Attribute(x => x.Counts).EachKey(key => key.NotBlank()).Each(count => count.AtLeast(1))
            .Attribute(x => x.Marks).MaxCount(1)
            .Build();
        var good = new Shelf(["a"], new() { ["a"] = 1 }, null);
        Shelf[] shelves =
        [
            good, good with { Next = good }, good with { Names = default }, good with { Names = [null] },
            good with { Next = good with { Names = [null] } }, good with { Counts = new() { [" "] = 1 } },
            good with { Counts = new() { ["a"] = 0 } }, good with { Counts = null }, good with { marks = [1, 2] },
        ];

        shelves.Where(schema.ToExpression().Compile()).ShouldBe(shelves[..2]);
        shelves.Where(shelf => schema.IsValid(shelf)).ShouldBe(shelves[..2]);
        shelves.Where((!schema).ToExpression().Compile()).ShouldBe(shelves[2..]);
    }

    [Test]
    public void Rows_may_be_single_values()
    {
        string[] texts = [null, "", "a", "😀", "ab"];
        int?[] numbers = [null, 0, 1];

        texts.AsQueryable().Where(Policy.For<string>().MaxLength(1)).ShouldBe(texts[..4]);
        texts.AsQueryable().Where(!Policy.For<string>().NotBlank()).ShouldBe(texts[..2]);
        numbers.AsQueryable().Where(Policy.For<int?>().AtLeast(1).EnsureExpression(number => number.HasValue))
            .ShouldBe([1]);
    }

    [Test]
    public void Services_are_asked_when_the_query_is_made()
    {
        var schema = EntitySchema<Account>.Attribute(x => x.Age).AtMost((Quota quota) => quota.Most)
            .AtLeast(3).When<Quota>(quota => quota.Most > 4).Build();
        Account[] accounts = [new() { Age = 2 }, new() { Age = 5 }];

        accounts.AsQueryable().Where(schema, With(4)).ShouldBe(accounts[..1]);
        accounts.AsQueryable().Where(schema, With(5)).ShouldBe(accounts[1..]);

        static AttestOptions With(int most) =>
            new() { Services = new ServiceCollection().AddSingleton(new Quota(most)).BuildServiceProvider() };
    }

    [Test]
    public void A_predicate_invokes_nothing_and_has_one_parameter_outside_its_lambdas()
    {
        for (var seed = 1UL; seed <= 100; seed++)
        {
            var predicate = new GeneratedQueries(seed).Accounts().ToExpression();

            predicate.ToString().ShouldNotContain("Invoke(");
            Should.NotThrow(() => predicate.Compile(preferInterpretation: true));
        }
    }

    private sealed record Quota(int Most);

    private sealed record Shelf(ImmutableArray<string> Names, Dictionary<string, int> Counts, Shelf? Next)
    {
        internal List<int> marks = [];

        public ReadOnlyCollection<int> Marks => new(marks);
    }

    private sealed class Odd(bool isKept) : Rule<int>("odd")
    {
        public override bool Test(int value) => value % 2 != 0;

        public override Expression<Func<int, bool>> ToExpression() => isKept ? value => value % 2 != 0 : null;
    }
}
