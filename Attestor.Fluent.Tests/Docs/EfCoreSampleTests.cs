namespace Attestor.Fluent.Tests.Docs;

public class EfCoreSampleTests
{
    [Test]
    public async Task The_sample_queries_explains_patches_and_refuses() => (await SampleRun.Of("EfCore")).ShouldPrint(
        "Eligible: Ann, Cy",
        "Against today's rules: Di",
        "Why not Bob: low_income, no_guarantor",
        "Eligible after a raise: Ann, Bob, Cy",
        "Not saved: age must be at least 18.");
}
