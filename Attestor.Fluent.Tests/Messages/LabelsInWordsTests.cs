using Attestor.Fluent.Messages;
using Attestor.Fluent.Tests.Inferring;
using Microsoft.Extensions.DependencyInjection;

namespace Attestor.Fluent.Tests.Messages;

public class LabelsInWordsTests
{
    private static readonly AttestOptions InWords = Inferred.English with { LabelsInWords = true };

    private static readonly EntitySchema<GuestCard> Declared = EntitySchema<GuestCard>
        .Attribute(x => x.DateOfBirth).GreaterThan(new DateTime(1900, 1, 1))
        .Build();

    [TestCase("DateOfBirth", "Date of birth")]
    [TestCase("VATNumber2", "VAT number 2")]
    [TestCase("CustomerID", "Customer ID")]
    [TestCase("ProductIDs", "Product IDs")]
    [TestCase("PlanB", "Plan B")]
    [TestCase("XOffset", "X offset")]
    [TestCase("_first_name", "First name")]
    [TestCase("GrößeÄnderung", "Größe änderung")]
    [TestCase("生年月日", "生年月日")]
    [TestCase("_", "_")]
    public void An_identifier_is_spelt_as_words(string identifier, string expected) =>
        Words.Of(identifier).ShouldBe(expected);

    [Test]
    public void A_call_can_ask_any_schema_for_words_and_paths_stay()
    {
        var violation = Declared.Validate(new(default), InWords).Violations.Single();

        (violation.Path, violation.Message).ShouldBe(("dateOfBirth", "Date of birth must be greater than 1/1/1900."));
        Declared.Validate(new(default), Inferred.German)
            .Messages.ShouldBe(["dateOfBirth muss größer als 01.01.1900 sein."]);
    }

    [Test]
    public void Words_are_on_within_an_inferred_schema_unless_a_call_turns_them_off()
    {
        var schema = EntitySchema<Visit>.Infer().Attribute(x => x.GuestCard).Follow(Declared).Build();

        schema.Take("{ 'guestCard': {}, 'roomNumbers': ['x'] }").Messages
            .ShouldBe(["Room numbers[0] must be a whole number, such as 42.", "Date of birth is required."]);
        schema.Take("{ 'roomNumbers': [] }", InWords with { LabelsInWords = false })
            .Messages.ShouldBe(["guestCard is required."]);
    }

    [Test]
    public void Registration_sets_words_once()
    {
        using var services =
            new ServiceCollection().AddAttestor(schemas => schemas.Add(Declared), InWords).BuildServiceProvider();

        services.GetRequiredService<EntitySchema<GuestCard>>().ParseJson("{}")
            .Messages.ShouldBe(["Date of birth is required."]);
    }

    [Test]
    public void A_label_and_an_unknown_key_stay_as_they_are_and_a_type_is_in_words()
    {
        var schema = EntitySchema<GuestCard>.Attribute(x => x.DateOfBirth).Label("bornOn").Build();

        schema.Take("{ 'oddKey': 1 }", InWords with { RejectUnknownKeys = true }).Messages
            .ShouldBe(["bornOn is required.", "oddKey is not a known field."], ignoreOrder: true);
        schema.Take("1", InWords).Messages.ShouldBe(["Guest card must be an object with named fields."]);
    }

    [Test]
    public void A_member_that_is_no_attribute_is_named_as_one_would_be()
    {
        var schema = EntitySchema<GuestCard>.Attribute(x => x.DateOfBirth).LessThan(x => x.IssuedOn).Build();

        schema.Validate(new(default), Inferred.English).Messages.ShouldBe(["dateOfBirth must be less than issuedOn."]);
        schema.Validate(new(default), InWords).Messages.ShouldBe(["Date of birth must be less than Issued on."]);
    }

    [Test]
    public void A_time_is_shown_where_there_is_one_or_the_template_asks_for_it()
    {
        var midnight = new DateTime(2030, 1, 2);
        string Shown<T>(T min, string template = "{min}") =>
            Policy.For<T>().GreaterThan(min).Message(template).Validate(min, Inferred.German).Messages[0];

        Shown(midnight.AddMinutes(1)).ShouldBe("02.01.2030 00:01:00");
        Shown(midnight, "{min:g}").ShouldBe("02.01.2030 00:00");
        Shown(new DateTimeOffset(midnight, TimeSpan.Zero)).ShouldBe("02.01.2030");
        Shown(new DateTimeOffset(midnight, TimeSpan.FromHours(2))).ShouldBe("02.01.2030 00:00:00 +02:00");
    }

    private sealed record GuestCard(DateTime DateOfBirth, DateTime IssuedOn = default);

    private sealed record Visit(GuestCard GuestCard, int[] RoomNumbers);
}
