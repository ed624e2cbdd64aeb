using Attestor.Fluent.Testing;

namespace Attestor.Fluent.Tests.Testing;

public class WarningAssertionTests
{
    private static readonly Report<Line> Warned = EntitySchema<Line>
        .Attribute(x => x.Count).AtMost(9).AsWarning()
        .Attribute(x => x.Sku).NotBlank()
        .Build()
        .Validate(new("", 10));

    [Test]
    public void ShouldWarn_finds_a_warning_at_its_place()
    {
        Warned.ShouldWarn(x => x.Count, "at_most").ShouldBeSameAs(Warned.Warnings.Single());
        Warned.ShouldWarn("count").ShouldBeSameAs(Warned.Warnings.Single());
    }

    [Test]
    public void It_takes_neither_a_violation_nor_another_key()
    {
        Should.Throw<ReportAssertionException>(() => Warned.ShouldWarn(x => x.Sku))
            .Message.ShouldContain("a warning at Sku");
        Should.Throw<ReportAssertionException>(() => Warned.ShouldWarn("count", "at_least"));
    }

    private sealed record Line(string Sku, int Count);
}
