namespace Attestor.Fluent.Tests.Docs;

public class PoliciesSamples
{
    [Test]
    public void A_composite_says_why_it_failed()
    {
        // begin-snippet: policies-logic
        var earns = Policy.Of<Applicant>(a => a.Income >= 30_000, "low_income");
        var secured = Policy.Of<Applicant>(a => a.HasGuarantor, "no_guarantor");
        var adult = Policy.For<int>().AtLeast(18).For((Applicant a) => a.Age, "age");

        var eligible = adult & (earns | secured);
        var report = eligible.Validate(new Applicant(Age: 30, Income: 12_000, HasGuarantor: false));
        // end-snippet

        Repository.Page("docs/policies.md").ShouldContain(report.ToString().ReplaceLineEndings("\n"));
    }

    [Test]
    public void Contexts_pick_the_rules_that_run()
    {
        var applicant = new Applicant(Age: 17, Income: 0, HasGuarantor: false);

        // begin-snippet: policies-contexts
        var applicants = EntitySchema<Applicant>.Define().Contexts("draft", "final")
            .Attribute(x => x.Age).AtLeast(18).Except("draft")
            .Only("final", final => final
                .Attribute(x => x.Income).GreaterThan(0)
                .Attribute(x => x.HasGuarantor).EqualTo(true).When(a => a.Income < 30_000))
            .Build();

        var draft = applicants.Validate(applicant, "draft"); // valid
        var usual = applicants.Validate(applicant);          // age
        var final = applicants.Validate(applicant, "final"); // age, income, hasGuarantor
        // end-snippet

        new[] { draft, usual, final }.Select(report => string.Join(", ", report.Violations.Select(violation => violation.Path)))
            .ShouldBe(["", "age", "age, income, hasGuarantor"]);
    }

    [Test]
    public void A_limit_is_an_option()
    {
        var applicants = EntitySchema<Applicant>.Attribute(x => x.Age).Attribute(x => x.Income).Attribute(x => x.HasGuarantor).Build();

        // begin-snippet: limits-options
        var guarded = applicants.WithOptions(new() { MaxDocumentBytes = 4096, MaxViolations = 20 });
        // end-snippet

        guarded.ParseJson($"{{ {new string(' ', 4096)} }}").Violations.Single().Key.ShouldBe("too_large");
    }

    [Test]
    public void A_call_may_choose_paths()
    {
        var applicants =
            EntitySchema<Applicant>.Attribute(x => x.Age).AtLeast(18).Attribute(x => x.Income).AtLeast(1).Build();
        var applicant = new Applicant(17, 0, HasGuarantor: false);

        // begin-snippet: policies-paths
        var report = applicants.Validate(applicant, new AttestOptions { Paths = ["income"] }); // not age
        // end-snippet

        report.Violations.Single().Path.ShouldBe("income");
    }

    private sealed record Applicant(int Age, decimal Income, bool HasGuarantor);
}
