namespace Attestor.Fluent.Tests.Docs;

public class ReadmeSamples
{
    [Test]
    public void The_first_example_prints_what_the_readme_shows()
    {
        // begin-snippet: readme
        var members = EntitySchema<Member>  // record Member(string Email, int Age, DateOnly Joined)
            .Attribute(x => x.Email).Trim().Lowercase().Email()
            .Attribute(x => x.Age).Between(18, 120)
            .Attribute(x => x.Joined)
            .Build();

        var ann = members.ParseJson("""{ "email": " Ann@Example.com", "age": "41", "joined": "4 Mar 2026" }""").Value;
        var report = members.ParseJson("""{ "email": "bob", "joined": "03/04/2026" }""");
        // end-snippet

        ann.ShouldBe(new("ann@example.com", 41, new(2026, 3, 4)));
        Repository.Page("README.md").ShouldContain(report.ToString().ReplaceLineEndings("\n"));
    }

    private sealed record Member(string Email, int Age, DateOnly Joined);
}
