using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Construction;

public class MemberKindTests
{
    [Test]
    public void A_read_only_field_is_not_written() =>
        ShouldBeMistake(() => EntitySchema<Card>.Attribute(x => x.Serial).Build().Create(Map(("serial", 2))), "Card.Serial has no setter", "ReadOnly()");

    [Test]
    public void Assign_refuses_a_member_that_can_only_be_initialized() => ShouldBeMistake(
        () => EntitySchema<Card>.Attribute(x => x.Holder).Build().Assign(new(), Map(("holder", "ann"))), "Card.Holder cannot be set once the object exists", "With");

    [Test]
    public void A_member_that_holds_another_type_than_its_parameter_takes_cannot_be_copied() => ShouldBeMistake(
        () => EntitySchema<Playlist>.Attribute(x => x.Name).Build().With(new("a", ["x"]), Map(("name", "b"))),
        "Playlist.Songs cannot be copied: it holds a String[]",
        "the constructor takes a List<String>. Give the two the same type.");

    [Test]
    public void All_the_members_that_construction_lacks_are_named() =>
        ShouldBeMistake(() => EntitySchema<Playlist>.Define().Build().Create(Map()), "without Playlist.Name, Playlist.Songs,");

    [Test]
    public void The_refusal_of_the_first_parameter_is_reported_at_its_attribute() =>
        EntitySchema<Seat>.Attribute(x => x.Row).Build().From("{'row':-1}").ShouldFind("row:out_of_range");

    [Test]
    public void A_default_immutable_array_is_put_out_as_null() =>
        EntitySchema<Card>.Attribute(x => x.Stamps).Build().Attributes(new())["stamps"].ShouldBeNull();

    [Test]
    public void A_list_that_holds_itself_is_a_cycle()
    {
        var card = new Card();
        card.Notes.Add(card.Notes);

        var violation = Should.Throw<InvalidException>(() => EntitySchema<Card>.Attribute(x => x.Notes).Build().Serialize(card)).Violations.Single();
        (violation.Path, violation.Key).ShouldBe(("notes[0]", "cycle"));
    }

    private sealed class Card
    {
        internal readonly int Serial = 1;

        public string? Holder { get; init; }

        public ImmutableArray<int> Stamps { get; set; }

        public List<object> Notes { get; } = [];
    }

    private sealed class Playlist(string name, List<string> songs)
    {
        public string Name { get; } = name;

        public IReadOnlyList<string> Songs { get; } = songs.ToArray();
    }

    private sealed class Seat(int row)
    {
        public int Row { get; } = row >= 0 ? row : throw new ArgumentOutOfRangeException(nameof(row));
    }
}
