using System.Text.Json;
using Attestor.Fluent.Testing;
using Microsoft.Extensions.Time.Testing;

namespace Attestor.Fluent.Tests.Building;

/// <summary>What people write first must compile, and mean what it seems to.</summary>
public class EverydaySpellingTests
{
    private static readonly Loan Sample = new(Months: 6, Sum: 100m, Income: 1_000m, Unit: "eur", Tags: []);

    [Test]
    public void A_plain_number_is_a_bound_for_every_width()
    {
        EntitySchema<Loan>.Attribute(x => x.Months).Between(7, 60).Build().Validate(Sample).ShouldViolateOnly(x => x.Months, "between");
        Policy.For<uint?>().GreaterThan(1).LessThan(5).IsValid(5).ShouldBeFalse();
        Policy.For<short>().AtLeast(-1).AtMost(1).IsValid(1).ShouldBeTrue();
    }

    [Test]
    public async Task Options_a_context_or_a_token_can_follow_the_value()
    {
        var policy = Policy.For<int>().AtLeast(1).AtLeast(2).AtLeast(3).Only("strict");

        policy.Validate(0, new() { StopAtFirstFailure = true }).Violations.Length.ShouldBe(1);
        policy.Validate(0, null).Violations.Length.ShouldBe(2);
        (await policy.ValidateAsync(0, new() { Context = "strict" })).Violations.Length.ShouldBe(3);
        await Should.ThrowAsync<OperationCanceledException>(policy.ValidateAsync(0, new CancellationToken(canceled: true)));
    }

    [Test]
    public void More_contexts_than_a_thread_remembers_each_keep_their_name() =>
        Enumerable.Range(0, 60).Select(i => $"c{i % 20}").ShouldAllBe(name => ((AttestOptions)name).Context == name);

    [Test]
    public void A_computed_bound_is_shown_by_its_value_and_computed_once()
    {
        var calls = 0;
        Func<decimal, decimal> tenth = income => ++calls * income / 20;
        var chain = EntitySchema<Loan>.Attribute(x => x.Sum).AtMost(x => tenth(x.Income));

        chain.Build().Validate(Sample).Messages.ShouldBe(["sum must be at most 50."]);
        calls.ShouldBe(1);
    }

    [Test]
    public void A_bound_computed_beside_a_sensitive_attribute_is_masked()
    {
        var report = EntitySchema<Loan>.Attribute(x => x.Sum).Between(x => x.Income / 2, x => x.Income).Attribute(x => x.Income).Sensitive().Build().Validate(Sample);

        report.Messages.ShouldBe(["sum must be between *** and income."]);
        report.Violations[0].Arguments["min"].ShouldBe("***");
    }

    [Test]
    public void Entities_do_not_share_a_default_list()
    {
        var schema = Loans().Attribute(x => x.Tags).Default(["new"]).Build();

        schema.ParseJson("{}").Value.Tags.Add("mine");

        schema.ParseJson("{}").Value.Tags.ShouldBe(["new"]);
    }

    [Test]
    public void Blank_text_that_may_not_be_null_takes_the_default_at_creation_only()
    {
        var schema = Loans().Attribute(x => x.Unit).BlankAsNull().Default("usd").Build();

        schema.ParseJson("""{"unit":" "}""").Value.Unit.ShouldBe("usd");
        schema.ParseJson("""{"unit":null}""").ShouldViolateOnly("unit", "required");
        schema.PatchJson(Sample, """{"unit":" "}""").ShouldViolateOnly("unit", "required");
    }

    [Test]
    public async Task A_projection_with_a_path_reports_at_that_attribute()
    {
        var longEnough = Policy.For<byte>().AtLeast(12).For((Loan loan) => loan.Months, "Months");
        var schema = Loans().Ensure(longEnough).EnsureAsync((_, _) => Task.FromResult(true)).Only("waiting").Build();

        schema.Validate(Sample).ShouldViolateOnly(x => x.Months).ToString().ShouldBe("months: months must be at least 12. (at_least)");
        (await schema.ValidateAsync(Sample, "waiting")).ShouldViolateOnly(x => x.Months);
        longEnough.Validate(Sample).Violations.Single().Path.ShouldBe("Months");
    }

    [Test]
    public async Task A_policy_chain_takes_asynchronous_rules_and_the_clock()
    {
        var policy = Policy.For<int>()
            .Ensure<TimeProvider>((clock, year) => year <= clock.GetUtcNow().Year, "future")
            .EnsureAsync((year, _) => Task.FromResult(year % 4 == 0), "common");

        var report = await policy.ValidateAsync(2001, new() { TimeProvider = new FakeTimeProvider(new(2000, 1, 1, 0, 0, 0, default)) });

        report.Violations.Select(violation => violation.Key).ShouldBe(["future", "common"]);
        (await policy.ValidateAsync(2004)).IsValid.ShouldBeTrue();
    }

    [Test]
    public void A_truth_value_is_spelt_as_input_spells_it() => Policy.For<bool>().EqualTo(true).Validate(false).Messages.ShouldBe(["Value must be true."]);

    [Test]
    public void An_invalid_report_can_be_serialized_and_leaves_its_subject_out()
    {
        var json = JsonSerializer.SerializeToNode(Policy.For<string>().MinLength(9).Validate("secret")).AsObject();

        json.Select(member => member.Key).ShouldBe(["IsValid", "Violations", "Warnings", "Messages"]);
        ((string)json["Violations"][0]["Key"]).ShouldBe("min_length");
    }

    [Test]
    public void A_key_written_like_its_verb_does_not_let_an_assertion_of_absence_pass() => Should.Throw<ReportAssertionException>(() =>
        EntitySchema<Loan>.Attribute(x => x.Sum).MultipleOf(7).Build().Validate(Sample).ShouldNotViolate(x => x.Sum, "MultipleOf"));

    [Test]
    public void Full_width_digits_are_digits() => Loans().Build().ParseJson("""{"sum":"１２４９．５"}""").Value.Sum.ShouldBe(1249.5m);

    [Test]
    public void An_immutable_array_of_pairs_is_read_from_an_object() =>
        EntitySchema<Rates>.Attribute(x => x.ByName).Build().ParseJson("""{"byName":{"b":2,"a":1}}""").Value.ByName.ShouldBe([new("b", 2), new("a", 1)]);

    private static SchemaBuilder<Loan> Loans() => EntitySchema<Loan>
        .Attribute(x => x.Months).Optional().Attribute(x => x.Sum).Optional().Attribute(x => x.Income).Optional()
        .Attribute(x => x.Unit).Default("eur").Attribute(x => x.Tags).Default(() => []);

    private sealed record Rates(ImmutableArray<KeyValuePair<string, int>> ByName);

    private sealed record Loan(byte Months, decimal Sum, decimal Income, string Unit, List<string> Tags);
}
