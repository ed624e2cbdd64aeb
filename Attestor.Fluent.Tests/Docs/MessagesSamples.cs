namespace Attestor.Fluent.Tests.Docs;

public class MessagesSamples
{
    internal static readonly AttestOptions English = new() { MessageCulture = new("en") };

    [Test]
    public void A_message_is_in_the_culture_of_the_call()
    {
        // begin-snippet: messages-culture
        var transfers = EntitySchema<BankTransfer>.Attribute(x => x.Sum).AtLeast(0.5m).Build();

        var report = transfers.Validate(new BankTransfer(0), new AttestOptions { MessageCulture = new("de") });
        // report.Messages: "sum muss mindestens 0,5 sein."
        // end-snippet

        report.Messages.ShouldBe(["sum muss mindestens 0,5 sein."]);
    }

    [Test]
    public void A_rule_has_its_own_text_and_an_attribute_its_label()
    {
        // begin-snippet: messages-own
        var transfers = EntitySchema<BankTransfer>
            .Attribute(x => x.Sum).Label("Amount").AtMost(5000).Message("{label} is {value:N2}, but the limit is {max:N0}.")
            .Build();
        // end-snippet

        transfers.Validate(new BankTransfer(6000), English).Messages.ShouldBe(["Amount is 6,000.00, but the limit is 5,000."]);
    }

    [Test]
    public void A_catalog_translates_texts_and_labels()
    {
        var transfers = EntitySchema<BankTransfer>.Attribute(x => x.Sum).AtMost(5000).Build();

        // begin-snippet: messages-catalog
        var catalog = MessageCatalog.FromJson("""
            {
              "de": {
                "attestor": {
                  "errors": { "bank_transfer": { "sum": { "at_most": "{label} über {max} braucht eine Freigabe." } } },
                  "labels": { "bank_transfer.sum": "Ein Betrag" }
                }
              }
            }
            """);
        var options = new AttestOptions { Localizer = catalog, MessageCulture = new("de-AT") };
        // end-snippet

        transfers.Validate(new BankTransfer(6000), options).Messages.ShouldBe(["Ein Betrag über 5000 braucht eine Freigabe."]);
    }

    private sealed record BankTransfer(decimal Sum);
}
