namespace Attestor.Fluent.Tests.Blazor;

public sealed record Sample(IReadOnlyList<decimal> Weights, DateOnly Day, string Secret);

[SetCulture("de-DE")]
public sealed class NotationDraftTests : FormTests<Sample>
{
    [Test]
    public async Task Values_in_a_notation_read_back_as_they_were_shown()
    {
        var samples = EntitySchema<Sample>
            .Attribute(x => x.Weights).SplitOn(';')
            .Attribute(x => x.Day).Format("dd/MM/yy")
            .Attribute(x => x.Secret).Sensitive()
            .Build();
        var draft = new FormDraft<Sample>(samples, new([1.125m], new(2026, 4, 3), "s"));
        draft["weights"].Text.ShouldBeNull();
        draft["weights"].Items[0].Text.ShouldBe("1,125");
        draft["weights"].Add().Text = "2";
        draft["day"].Text = draft["day"].Text.Replace("03", "05");
        Show(draft);

        await Submit();

        Summary.ShouldBeEmpty();
        var sample = Accepted.ShouldHaveSingleItem();
        sample.Weights.ShouldBe([1.125m, 2]);
        (sample.Day, sample.Secret).ShouldBe((new(2026, 4, 5), "s"));
    }
}
