using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.WebUtilities;

namespace Attestor.Fluent.Tests.Blazor;

public sealed class DraftFormTests : FormTests<Invoice>
{
    [Test]
    public async Task Unreadable_text_is_reported_beside_the_other_messages_and_then_a_record_is_built()
    {
        var draft = new FormDraft<Invoice>(Invoice.Schema);
        var position = draft["positions"].Add();
        var paid = draft[nameof(Invoice.IsPaid)];
        AddText(draft["email"]);
        AddText(position["sku"]);
        AddText(position["price"]);
        AddText(draft["payment"]["given"]);
        AddText(draft["rates"]["EUR"]);
        AddInput<InputCheckbox, bool>("paid", () => paid.IsChecked, value => paid.IsChecked = value);
        Show(draft);

        await Enter("positions[0].price", "much");
        Summary.ShouldBe(["Price must be a number."]);
        await Enter("email", "nope");
        await Submit();
        MessagesOf("email").ShouldBe(["Email must be an email address."]);
        MessagesOf("positions[0].sku").ShouldBe(["Sku is required."]);
        Summary.Length.ShouldBe(3);

        await Enter("email", " Ann@Example.com ");
        await Enter("positions[0].sku", "a");
        await Enter("positions[0].price", "1,250.5");
        await Submit();

        var invoice = Accepted.ShouldHaveSingleItem();
        (invoice.Email, invoice.IsPaid, invoice.Payment).ShouldBe(("ann@example.com", false, null));
        invoice.Positions.ShouldBe([new("A", 125_050)]);
        invoice.Rates.ShouldBeEmpty();
    }

    [Test]
    public async Task Adding_and_removing_items_refreshes_the_list_and_a_new_item_stays_quiet()
    {
        var draft = new FormDraft<Invoice>(Invoice.Schema, Invoice.Stored);
        var positions = draft["positions"];
        Show(draft);
        await Submit();

        await InForm(() => positions.Add());
        Summary.ShouldBe(["Positions has too many items (maximum: 2)."]);
        Form.GetValidationMessages(() => positions.Text).Count().ShouldBe(1);
        await InForm(() => positions.Remove(positions.Items[0]));
        Summary.ShouldBeEmpty();
        positions.Items.Select(item => item["sku"].Name).ShouldBe(["positions[1].sku", "positions[2].sku"]);
    }

    [Test]
    [SetCulture("de-DE")]
    public async Task An_edit_shows_numbers_in_the_culture_and_keeps_all_that_it_leaves_alone()
    {
        var draft = new FormDraft<Invoice>(Invoice.Schema, Invoice.Stored);
        var positions = draft["positions"];
        positions.Items[1]["price"].Text.ShouldBe("2,5");
        draft["rates"]["a.b"].Text.ShouldBe("1,125");
        draft["pin"].Text.ShouldBeNull();

        positions.Remove(positions.Items[0]);
        positions.Items[0]["price"].Text = "1.000,5";
        draft["rates"]["c"].Text = "2";
        var edited = await Accept(draft);

        edited.Positions.ShouldBe([new("B", 100_050) { Id = 2 }]);
        edited.Rates.ShouldBe(new Dictionary<string, decimal> { ["a.b"] = 1.125m, ["c"] = 2 });
        (edited with { Positions = Invoice.Stored.Positions, Rates = Invoice.Stored.Rates }).ShouldBe(Invoice.Stored);
    }

    [Test]
    public async Task An_edit_reports_unreadable_and_cleared_text_inside_an_item()
    {
        var draft = new FormDraft<Invoice>(Invoice.Schema, Invoice.Stored);
        var position = draft["positions"].Items[1];
        AddText(position["sku"]);
        AddText(position["price"]);
        Show(draft);

        await Enter("positions[1].sku", "");
        await Enter("positions[1].price", "x");

        MessagesOf("positions[1].sku").ShouldBe(["Sku is required."]);
        MessagesOf("positions[1].price").ShouldBe(["Price must be a number."]);
    }

    [Test]
    public async Task An_edit_can_change_the_subtype()
    {
        var draft = new FormDraft<Invoice>(Invoice.Schema, Invoice.Stored);

        draft["payment"]["by"].Text = "card";
        draft["payment"]["holder"].Text = "Ann";

        (await Accept(draft)).Payment.ShouldBe(new Card("Ann"));
    }

    [Test]
    public async Task An_optional_object_whose_fields_are_all_cleared_is_null()
    {
        var draft = new FormDraft<Invoice>(Invoice.Schema, Invoice.Stored);

        draft["payment"]["by"].Text = "";
        draft["payment"]["given"].Text = "";

        (await Accept(draft)).Payment.ShouldBeNull();
    }

    [Test]
    public async Task A_posted_form_keeps_each_item_with_its_own_entity()
    {
        var draft = new FormDraft<Invoice>(Invoice.Schema, Invoice.Stored);

        draft.Load(QueryHelpers.ParseQuery(
            "_handler=x&isPaid=false&positions[1].sku=b2&positions[999999999].sku=c&positions[999999999].price=1"
            + "&positions[-1].sku=d&codes[]=&codes[]=8&codes[]=9&rates=&pin=2&email.x[=y"));
        var edited = await Accept(draft);

        edited.Positions.ShouldBe([new("B2", 250) { Id = 2 }, new("C", 100)]);
        edited.Codes.ShouldBe([8, 9]);
        edited.Rates.ShouldBeEmpty();
        (edited.Email, edited.IsPaid, edited.Pin, edited.Id).ShouldBe(("ann@example.com", false, "#2", 7));
    }

    [Test]
    public void A_name_that_the_schema_lacks_is_refused_with_the_choices()
    {
        var draft = new FormDraft<Invoice>(Invoice.Schema);

        Should.Throw<SchemaException>(() => draft["positions"].Add()["skew"])
            .Message.ShouldBe("The field positions[0] has no \"skew\". Use one of sku, price.");
        Should.Throw<SchemaException>(() => draft["email"].Add()).Message.ShouldContain("is no list");
    }

    private async Task<Invoice> Accept(FormDraft<Invoice> draft)
    {
        Show(draft);
        await Submit();
        Summary.ShouldBeEmpty();
        return Accepted.ShouldHaveSingleItem();
    }
}
