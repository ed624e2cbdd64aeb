using Attestor.Fluent;

namespace Blazor.Client;

/// <summary>The texts of the pages by their English wording, and those of the rules. German is model-written.</summary>
internal static class Texts
{
    public static MessageCatalog Catalog { get; } = MessageCatalog.FromJson("""
        {
          "en": {
            "attestor.errors": {
              "before_first_day": "The last day must not be before the first.",
              "order.lines.not_empty": "Add at least one line.",
              "order.voucher.unknown": "There is no voucher {value}.",
              "out_of_stock": "We do not have that many in stock.",
              "slow": "May arrive a day late."
            }
          },
          "de": {
            "attestor.errors": {
              "before_first_day": "Der letzte Tag darf nicht vor dem ersten liegen.",
              "order.lines.not_empty": "Fügen Sie mindestens eine Position hinzu.",
              "order.voucher.unknown": "Es gibt keinen Gutschein {value}.",
              "out_of_stock": "So viele haben wir nicht auf Lager.",
              "slow": "Kommt vielleicht später."
            },
            "attestor.labels": {
              "order": {
                "email": "E-Mail", "first_day": "Erster Tag", "last_day": "Letzter Tag", "donation": "Spende"
              },
              "address": { "street": "Straße", "postcode": "Postleitzahl", "city": "Ort" },
              "line": { "item": "Artikel", "quantity": "Menge" },
              "contact": { "email_address": "E-Mail-Adresse" },
              "profile": { "party_size": "Gruppengröße", "campsites": "Campingplatz", "shoe_sizes": "Schuhgröße" }
            },
            "Camping gear for hire": "Campingausrüstung zum Mieten",
            "Pages": "Seiten",
            "Order": "Bestellung",
            "Profile": "Profil",
            "Render mode": "Rendermodus",
            "Static": "Statisch",
            "Your order": "Ihre Bestellung",
            "We deliver on the first day and collect on the last": "Wir liefern am ersten Tag und holen am letzten ab",
            "Contact": "Kontakt",
            "Delivery address": "Lieferadresse",
            "Period of hire": "Mietzeitraum",
            "Gear": "Ausrüstung",
            "Email": "E-Mail",
            "Street": "Straße",
            "Postcode": "Postleitzahl",
            "City": "Ort",
            "First day": "Erster Tag",
            "Last day": "Letzter Tag",
            "Item": "Artikel",
            "Quantity": "Menge",
            "Donation": "Spende",
            "Voucher": "Gutschein",
            "Optional, in euros": "Freiwillig, in Euro",
            "Optional; try WELCOME": "Freiwillig; zum Beispiel WELCOME",
            "Choose…": "Bitte wählen …",
            "Tent": "Zelt",
            "Stove": "Kocher",
            "Lantern": "Laterne",
            "Hammock": "Hängematte",
            "Add a line": "Position hinzufügen",
            "Remove": "Entfernen",
            "Remove line {0}": "Position {0} entfernen",
            "Checking…": "Wird geprüft …",
            "Place order": "Bestellen",
            "Thank you for your order": "Vielen Dank für Ihre Bestellung",
            "Change order": "Bestellung ändern",
            "New order": "Neue Bestellung",
            "The order could not be sent": "Die Bestellung konnte nicht gesendet werden",
            "Your profile": "Ihr Profil",
            "Email address": "E-Mail-Adresse",
            "Party size": "Gruppengröße",
            "Favourite campsites": "Lieblingsplätze",
            "Campsite {0}": "Campingplatz {0}",
            "Shoe sizes": "Schuhgrößen",
            "Boots": "Stiefel",
            "Sandals": "Sandalen",
            "Save": "Speichern",
            "Saved for {0}": "Gespeichert für {0}",
            "{0} must be a whole number": "{0} muss eine ganze Zahl sein"
          }
        }
        """);
}
