using Attestor.Fluent.Tests.Coercion;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Descriptors;

public class MergedAttributeTests
{
    [TestCase("own", "included", "included")]
    [TestCase("own", null, "own")]
    [TestCase(null, "included", "included")]
    public void An_included_schema_replaces_only_the_settings_that_it_has(string? own, string? included, string winner)
    {
        var schema = Marked(own).Include(Marked(included).Build()).Build();

        schema.Descriptor.Attributes.Select(attribute => (attribute.Name, attribute.Label)).ShouldBe([(winner, winner)]);
        schema.Create(Map((winner, "x"))).Text.ShouldBe($"x written by {winner}");
        schema.Attributes(new("x"))[winner].ShouldBe($"x read by {winner}");
        schema.Create(Map()).Text.ShouldBe($"default of {winner}");
    }

    [TestCase("a", "b", "xb")]
    [TestCase("a", null, "xa")]
    [TestCase(null, "b", "xb")]
    public void An_included_coercer_replaces_an_earlier_one(string? own, string? included, string expected)
    {
        static AttributeBuilder<Note, string> Appending(string? suffix) => suffix is null ? Marked(null) : Marked(null).Coerce(text => text + suffix);

        Appending(own).Include(Appending(included).Build()).Build().Create(Map(("text", "x"))).Text.ShouldBe(expected);
    }

    [Test]
    public void The_traits_of_an_included_attribute_add_to_the_earlier_ones()
    {
        var attribute = Marked(null).Sensitive().Include(Marked(null).WriteOnly().Build()).Build().Descriptor.Attributes.Single();

        (attribute.IsSensitive, attribute.IsWriteOnly, attribute.IsReadOnly).ShouldBe((true, true, false));
    }

    [Test]
    public void Of_two_followed_schemas_the_first_says_how_a_shared_attribute_is_read_and_written()
    {
        var (first, second) = (Marked("first").Build(), Marked("second").Build());
        var note = EntitySchema<Folder>.Attribute(x => x.Note);

        foreach (var schema in new[] { note.Follow(first).Follow(second).Build(), note.Follow(first & second).Build() })
        {
            schema.ToJson(new(new("x"))).ShouldBe(Quoted("{'note':{'first':'x read by first'}}"));
            schema.From("{'note':{'first':'x'}}").Value.Note.Text.ShouldBe("x written by first");
        }
    }

    [Test]
    public void A_case_outranks_its_base_on_a_shared_attribute()
    {
        var memos = EntitySchema<Memo>.Attribute(x => x.Text).Reader(text => $"{text} read by case").Build();

        Marked("base").Discriminator("kind").Case("memo", memos).Build().ToJson(new Memo("x")).ShouldBe(Quoted("{'kind':'memo','base':'x read by case'}"));
    }

    [Test]
    public void Output_takes_the_most_derived_case_in_whatever_order_they_were_declared()
    {
        var (memos, urgent) = (EntitySchema<Memo>.Define().Build(), EntitySchema<UrgentMemo>.Define().Build());
        var notes = Marked(null).Discriminator("kind");

        foreach (var schema in new[] { notes.Case("memo", memos).Case("urgent", urgent).Build(), notes.Case("urgent", urgent).Case("memo", memos).Build() })
        {
            schema.Serialize(new UrgentMemo("x"))["kind"].ShouldBe("urgent");
            schema.Serialize(new Memo("x"))["kind"].ShouldBe("memo");
        }
    }

    [Test]
    public void A_case_under_two_values_is_read_from_both_and_written_as_the_first()
    {
        var memos = EntitySchema<Memo>.Define().Build();
        var schema = Marked(null).Discriminator("kind").Case("memo", memos).Case("reminder", memos).Build();

        schema.From("{'kind':'memo','text':'x'}").Value.ShouldBe(new Memo("x"));
        schema.From("{'kind':'reminder','text':'x'}").Value.ShouldBe(new Memo("x"));
        schema.Serialize(new Memo("x"))["kind"].ShouldBe("memo");
    }

    /// <summary>An attribute whose every setting shows the mark; with no mark, one without settings.</summary>
    private static AttributeBuilder<Note, string> Marked(string? mark)
    {
        var bare = EntitySchema<Note>.Attribute(x => x.Text);
        return mark is null ? bare : bare.Named(mark).Label(mark).Default($"default of {mark}")
            .Writer((string text) => $"{text} written by {mark}").Reader(text => $"{text} read by {mark}");
    }

    private record Note(string Text);

    private record Memo(string Text) : Note(Text);

    private sealed record UrgentMemo(string Text) : Memo(Text);

    private sealed record Folder(Note Note);
}
