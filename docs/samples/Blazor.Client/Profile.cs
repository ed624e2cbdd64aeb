using Attestor.Fluent;

namespace Blazor.Client;

public sealed class Contact
{
    public static EntitySchema<Contact> Schema { get; } = EntitySchema<Contact>
        .Attribute(x => x.EmailAddress).Trim().Lowercase().Email()
        .Build();

    public string EmailAddress { get; set; } = "";
}

/// <summary>A mutable entity, to which the inputs of a form are bound directly.</summary>
public sealed class Profile
{
    public static EntitySchema<Profile> Schema { get; } = EntitySchema<Profile>
        .Attribute(x => x.Contact).Follow(Contact.Schema)
        .Attribute(x => x.PartySize).Between(1, 12)
        .Attribute(x => x.Campsites).Each(site => site.MaxLength(20))
        .Attribute(x => x.ShoeSizes).Each(size => size.Between(20, 50))
        .Build();

    public Contact Contact { get; set; } = new();

    public int PartySize { get; set; } = 2;

    public List<string> Campsites { get; set; } = ["", ""];

    public Dictionary<string, int> ShoeSizes { get; set; } = new() { ["Boots"] = 42, ["Sandals"] = 41 };
}
