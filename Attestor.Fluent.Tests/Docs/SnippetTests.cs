namespace Attestor.Fluent.Tests.Docs;

public class SnippetTests
{
    private static readonly string[] Source = ["    // begin-snippet: one", "    if (a)", "", "        b();", "    // end-snippet"];

    [Test]
    public void Every_csharp_block_in_the_docs_is_cut_from_compiled_code()
    {
        var update = Environment.GetEnvironmentVariable("UPDATE_SNIPPETS") == "1";
        var snippets = new Snippets();
        foreach (var file in Repository.Files("Attestor.Fluent.Tests", "*.cs").Concat(Repository.Files("docs/samples", "*.cs")))
        {
            snippets.Collect(file, File.ReadAllLines(Repository.PathOf(file)));
        }

        foreach (var page in Repository.Files("docs", "*.md").Prepend("README.md"))
        {
            var lines = File.ReadAllLines(Repository.PathOf(page));
            var filled = snippets.Fill(page, lines);
            if (update && !filled.SequenceEqual(lines))
            {
                File.WriteAllText(Repository.PathOf(page), string.Join('\n', filled) + '\n');
            }
        }

        snippets.Problems.ShouldBeEmpty();
        if (!update)
        {
            snippets.Drifted.ShouldBeEmpty("Run: UPDATE_SNIPPETS=1 dotnet test Attestor.Fluent.Tests --filter SnippetTests");
        }
    }

    [Test]
    public void A_drifted_fence_is_named_and_refilled_at_its_own_indentation()
    {
        var snippets = new Snippets();
        snippets.Collect("a.cs", Source);

        var filled = snippets.Fill("a.md", ["  <!-- snippet: one -->", "  ```csharp", "old", "  ```", "text"]);

        filled.ShouldBe(["  <!-- snippet: one -->", "  ```csharp", "  if (a)", "", "      b();", "  ```", "text"]);
        snippets.Fill("b.md", [.. filled]).ShouldBe(filled);
        snippets.Drifted.ShouldBe(["a.md:2: one"]);
        snippets.Problems.ShouldBeEmpty();
    }

    [TestCase("```csharp|a();|```", "a.md:1: this C# has no")]
    [TestCase("```json|{}|```|```cs|a();|```", "a.md:4: this C# has no")]
    [TestCase("<!-- snippet: two -->|```csharp|```", "a.md:2: no source file defines the snippet two")]
    [TestCase("<!-- snippet: one -->|text", "a.md:2: a fence must start here")]
    [TestCase("```csharp|a();", "a.md:1: a fence must start here and be closed")]
    public void A_page_that_escapes_the_check_is_a_problem(string page, string expected)
    {
        var snippets = new Snippets();
        snippets.Collect("a.cs", Source);

        snippets.Fill("a.md", page.Split('|'));

        snippets.Problems.ShouldHaveSingleItem().ShouldStartWith(expected);
    }

    [Test]
    public void A_snippet_defined_twice_or_left_open_is_a_problem()
    {
        var snippets = new Snippets();

        snippets.Collect("a.cs", [.. Source, .. Source, Source[^1], Source[0]]);

        snippets.Problems.ShouldBe(
            ["a.cs:6: the snippet one is defined twice.", "a.cs:11: no snippet is open here.", "a.cs:12: the snippet one never ends."]);
    }
}
