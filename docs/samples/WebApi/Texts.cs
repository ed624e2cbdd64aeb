using Attestor.Fluent;

namespace WebApi;

/// <summary>The messages of this application's own rules. The German is model-written.</summary>
internal static class Texts
{
    public static MessageCatalog Catalog { get; } = MessageCatalog.FromJson("""
        {
          "en": { "attestor": { "errors": {
            "empty": "There is nothing to transfer.",
            "inconsistent": "The debit and the credit do not cancel out.",
            "limited": "The sum is over the limit for other clients.",
            "taken": "{label} is already in use."
          } } },
          "de": { "attestor": { "errors": {
            "empty": "Es gibt nichts zu überweisen.",
            "inconsistent": "Soll und Haben gleichen sich nicht aus.",
            "limited": "Der Betrag liegt über dem Limit für andere Kunden.",
            "taken": "{label} wird bereits verwendet."
          } } }
        }
        """);
}
