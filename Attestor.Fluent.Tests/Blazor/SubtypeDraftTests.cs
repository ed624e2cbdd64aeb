namespace Attestor.Fluent.Tests.Blazor;

public abstract record Account(string Pin, IReadOnlyList<Position> Positions)
{
    public int Id { get; init; }
}

public sealed record Saver(string Pin, IReadOnlyList<Position> Positions, string Owner) : Account(Pin, Positions);

public sealed record Firm(string Pin, IReadOnlyList<Position> Positions, string Owner, int Staff)
    : Account(Pin, Positions);

public sealed record OtherAccount(string Pin, IReadOnlyList<Position> Positions, string Kind) : Account(Pin, Positions);

public sealed class SubtypeDraftTests : FormTests<Account>
{
    private static readonly EntitySchema<Account> Accounts = EntitySchema<Account>
        .Attribute(x => x.Id).ReadOnly()
        .Attribute(x => x.Pin).WriteOnly()
        .Attribute(x => x.Positions).Each(Position.Schema)
        .Discriminator("kind")
        .Case("saver", EntitySchema<Saver>.Attribute(x => x.Owner).Build())
        .Case("firm", EntitySchema<Firm>.Attribute(x => x.Owner).Attribute(x => x.Staff).Build())
        .Build();

    private readonly FormDraft<Account> draft =
        new(Accounts, new Saver("#1", [new("A", 150) { Id = 1 }], "Ann") { Id = 7 });

    [Test]
    public async Task A_new_subtype_takes_over_what_the_form_does_not_show()
    {
        draft["kind"].Text = "firm";
        draft["staff"].Text = "3";
        draft["positions"].Items[0]["sku"].Text = "b";
        Show(draft);

        await Submit();

        Summary.ShouldBeEmpty();
        var firm = Accepted.ShouldHaveSingleItem().ShouldBeOfType<Firm>();
        (firm.Id, firm.Pin, firm.Owner, firm.Staff).ShouldBe((7, "#1", "Ann", 3));
        firm.Positions.ShouldBe([new("B", 150) { Id = 1 }]);
    }

    [Test]
    public async Task A_fallback_case_takes_an_unknown_subtype_together_with_a_changed_item()
    {
        var accounts = EntitySchema<Account>
            .Attribute(x => x.Pin)
            .Attribute(x => x.Positions).Each(Position.Schema)
            .Discriminator("kind")
            .Case("saver", EntitySchema<Saver>.Attribute(x => x.Owner).Build())
            .FallbackCase(EntitySchema<OtherAccount>.Attribute(x => x.Kind).Build())
            .Build();
        var edit = new FormDraft<Account>(accounts, new Saver("#1", [new("A", 150) { Id = 1 }], "Ann"));
        edit["kind"].Text = "club";
        edit["positions"].Items[0]["sku"].Text = "b";
        Show(edit);

        await Submit();

        var other = Accepted.ShouldHaveSingleItem().ShouldBeOfType<OtherAccount>();
        other.Kind.ShouldBe("club");
        other.Positions.ShouldBe([new("B", 150) { Id = 1 }]);
    }

    [TestCase("firm", "staff")]
    [TestCase("club", "kind")]
    [TestCase("", "kind")]
    public async Task A_subtype_that_is_unknown_or_incomplete_is_reported_on_its_field(string kind, string field)
    {
        AddText(draft["kind"]);
        AddText(draft["staff"]);
        Show(draft);

        await Enter("kind", kind);
        await Submit();

        MessagesOf(field).ShouldHaveSingleItem().ShouldBe(Summary.ShouldHaveSingleItem());
    }
}
