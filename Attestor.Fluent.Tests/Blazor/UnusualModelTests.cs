using System.ComponentModel.DataAnnotations;
using Bunit;
using Microsoft.AspNetCore.Components.Forms;

namespace Attestor.Fluent.Tests.Blazor;

public sealed class Listing
{
    private int reads;

    [Required]
    [StringLength(3)]
    public string Title { get; set; } = "a";

    [Compare(nameof(Title))]
    public string Again { get; set; } = "a";

    public int Price { get; set; }

    public Uri Site { get; set; } = new("https://example.com");

    public Stop? Place { get; set; }

    public List<string> Tags { get; set; } = ["a", "b"];

    public Dictionary<string, string> Notes { get; set; } = [];

    public Dictionary<DayOfWeek, string> Hours { get; set; } = new() { [DayOfWeek.Monday] = "a" };

    /// <summary>Differs each time, as what is computed from a clock does.</summary>
    public int Age => ++reads;
}

public sealed class UnusualModelTests : FormTests<Listing>
{
    private readonly Listing listing = new();

    public UnusualModelTests()
    {
        AddText("title", () => listing.Title, text => listing.Title = text);
        AddText("again", () => listing.Again, text => listing.Again = text);
        AddInput<InputNumber<int>, int>("price", () => listing.Price, price => listing.Price = price);
    }

    [Test]
    public async Task A_computed_attribute_that_differs_each_time_does_not_end_a_submit()
    {
        Show(listing, EntitySchema<Listing>.Attribute(x => x.Age).AtLeast(0).Build());

        await Submit();

        Accepted.Count.ShouldBe(1);
    }

    [Test]
    public async Task An_object_without_fields_that_code_replaces_during_a_submit_does_not_reach_the_handler()
    {
        TaskCompletionSource<bool> answer = new();
        Show(listing, EntitySchema<Listing>.Attribute(x => x.Site).ValidateAsync((_, _) => answer.Task).Build());
        var submit = Submit();

        await InForm(() => listing.Site = new("https://example.org"));
        answer.SetResult(true);
        await submit;

        Accepted.ShouldBeEmpty();
    }

    [Test]
    public async Task The_model_keeps_its_text_when_an_input_that_cannot_parse_stops_the_submit()
    {
        Show(listing, EntitySchema<Listing>.Attribute(x => x.Title).Trim().Build());
        await Enter("title", " a ");
        await Enter("price", "x");

        await Submit();
        await InForm(() => Form.Validate());
        listing.Title.ShouldBe(" a ");

        await Enter("price", "1");
        await InForm(() => Form.Validate());
        listing.Title.ShouldBe("a");
    }

    [Test]
    public async Task Two_validators_normalize_the_model_once_both_find_it_valid()
    {
        Add<AttestValidator<Listing>>(("Schema", EntitySchema<Listing>.Attribute(x => x.Price).AtLeast(1).Build()));
        Show(listing, EntitySchema<Listing>.Attribute(x => x.Title).Trim().Build());
        await Enter("title", " a ");

        (await Rendered.InvokeAsync(Form.Validate)).ShouldBeFalse();
        listing.Title.ShouldBe(" a ");
        listing.Price = 1;
        (await Rendered.InvokeAsync(Form.Validate)).ShouldBeTrue();
        listing.Title.ShouldBe("a");
    }

    [Test]
    public async Task An_inferred_schema_puts_the_messages_of_annotations_on_their_fields()
    {
        Show(listing, EntitySchema<Listing>.Infer().Build());

        await Enter("again", "long");
        MessagesOf("again").Length.ShouldBe(1);
        await Enter("title", "long");

        MessagesOf("again").ShouldBeEmpty();
        MessagesOf("title").Length.ShouldBe(1);
    }

    [TestCase("a b")]
    [TestCase("5")]
    [TestCase("a\\b")]
    [TestCase("a\"]\n")]
    [TestCase("")]
    public async Task An_entry_gets_its_message_whatever_its_key(string key)
    {
        listing.Notes[key] = "a";
        AddText("note", () => listing.Notes[key], text => listing.Notes[key] = text);
        AddText("hour", () => listing.Hours[DayOfWeek.Monday], text => listing.Hours[DayOfWeek.Monday] = text);
        Show(listing, EntitySchema<Listing>
            .Attribute(x => x.Notes).Each(note => note.MaxLength(1))
            .Attribute(x => x.Hours).Each(hour => hour.MaxLength(1))
            .Build());

        await Enter("note", "long");
        await Enter("hour", "long");

        (MessagesOf("note").Length, MessagesOf("hour").Length).ShouldBe((1, 1));
    }

    [Test]
    public async Task The_message_of_a_server_does_not_pass_to_the_item_that_moves_into_its_place()
    {
        Show(listing, EntitySchema<Listing>.Attribute(x => x.Tags).Build());
        await InForm(() => Form.ShowProblem("""{ "errors": { "tags[0]": ["Taken."] } }"""));

        await InForm(() =>
        {
            listing.Tags.RemoveAt(0);
            Form.NotifyFieldChanged(FieldIdentifier.Create(() => listing.Tags));
        });

        Summary.ShouldBeEmpty();
    }
}
