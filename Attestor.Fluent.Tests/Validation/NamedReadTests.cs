namespace Attestor.Fluent.Tests.Validation;

/// <summary>Rules and conditions that say what they read, and so do not wait for the rest.</summary>
public class NamedReadTests(Way way) : EveryWay(way)
{
    private static readonly AttributeBuilder<Stay, string?> Stays = EntitySchema<Stay>
        .Attribute(x => x.Guest).Attribute(x => x.From).Attribute(x => x.To).Attribute(x => x.Room)
        .Attribute(x => x.Reason);

    private static readonly EntitySchema<Room> Rooms = EntitySchema<Room>.Attribute(x => x.Name).Build();
    private static readonly Stay Good = new("Ann", 1, 2, null, null);

    [Test]
    public void Ensure_runs_once_beside_a_missing_value_that_it_does_not_read()
    {
        var schema = Stays.Ensure(x => x.From, x => x.To, (from, to) => Note("order", from <= to), "order").Build();

        Expect(schema, Good, "", "order");
        Expect(schema, Good with { To = 0 }, ":order", "order");
        Expect(schema, Good with { Guest = null, To = 0 }, "guest:required :order", "order");
        schema.ParseJson("""{ "from": "x", "to": 0 }""").Outline().ShouldBe("guest:required from:invalid_format");
    }

    [Test]
    public void Ensure_waits_for_a_value_that_it_reads_and_gets_null_where_that_is_allowed()
    {
        var schema = Stays
            .Ensure(x => x.Guest.Length, x => x.Reason, x => x.To, (length, reason, to) =>
                Note($"{length}{reason}{to}") ? Verdict.Invalid("odd").At("to") : Verdict.Valid)
            .Build();

        Expect(schema, Good, "to:odd", "32");
        Expect(schema, Good with { Guest = null }, "guest:required");
    }

    [Test]
    public void It_is_kept_from_a_null_that_is_found_late_in_what_it_reads()
    {
        var schema = Stays.Attribute(x => x.Room).Follow(Rooms).When(_ => true)
            .Ensure(x => x.Room, x => x.To, (room, _) => Note(room.Name))
            .Ensure(x => x.From, x => x.To, (_, _) => Note("dates", false), "dates")
            .Attribute(x => x.To).AtLeast(3).WhenValue(x => x.Room, room => Note(room.Name))
            .AtLeast(4).WhenValue(x => x.From, _ => Note("from"))
            .Build();

        Expect(schema, Good with { Room = new(null) }, "room.name:required :dates to:at_least", "dates from");
    }

    [Test]
    public void A_condition_on_a_value_is_asked_once_beside_a_missing_one()
    {
        var schema = Stays
            .WhenValue(x => x.From, from => Note("early", from < 10), block => block
                .NotBlank()
                .Attribute(x => x.To).AtLeast(3))
            .Attribute(x => x.To).AtLeast(9).UnlessValue(x => x.Reason, reason => reason is null)
            .Build();

        Expect(schema, Good, "reason:not_blank to:at_least", "early");
        Expect(schema, Good with { Guest = null }, "guest:required reason:not_blank to:at_least", "early");
        Expect(schema, Good with { Guest = null, From = 10, Reason = "" }, "guest:required to:at_least", "early");
    }

    [Test]
    public void What_such_a_condition_lets_run_is_searched_for_nulls_first()
    {
        var rooms = EntitySchema<Room>.Attribute(x => x.Name).Ensure(room => Note(room.Name)).Build();
        var schema = Stays.Attribute(x => x.Room).Follow(rooms).WhenValue(x => x.From, _ => true).Build();

        Expect(schema, Good with { Guest = null, Room = new(null) }, "guest:required room.name:required");
    }

    [Test]
    public void UnlessBlank_does_not_wait_for_other_attributes() => Expect(
        Stays.MinLength(3).UnlessBlank().Build(),
        Good with { Guest = null, Reason = "a" },
        "guest:required reason:min_length");

    [Test]
    public void A_free_chain_has_them_too()
    {
        var policy = Policy.For<Stay>().Ensure(x => x.From, x => x.To, (from, to) => from <= to, "order")
            .WhenValue(x => x.Reason, reason => reason is null);

        Expect(policy, null, "");
        Expect(policy, Good with { To = 0, Reason = "" }, "");
        Expect(Stays.Ensure(policy).Build(), Good with { Guest = null, To = 0 }, "guest:required :order");
    }

    [Test]
    public void They_hold_in_a_schema_that_includes_them()
    {
        var stays = Stays.NotBlank().WhenValue(x => x.From, from => from > 0)
            .Ensure(x => x.From, x => x.To, (from, to) => from <= to, "order").Build();

        Expect(EntitySchema<LongStay>.Define().Include(stays).Build(), new(), "reason:not_blank :order");
    }

    [Test]
    public void GuardAll_ends_one_attribute_at_its_first_failure_but_not_at_a_warning()
    {
        var schema = Stays.MaxLength(1).AsWarning().Required().GuardAll().MinLength(3).Validate(_ => Note("last"))
            .Attribute(x => x.To).AtLeast(3).AtLeast(4)
            .Build();

        Expect(schema, Good, "reason:required to:at_least to:at_least");
        Expect(schema, Good with { Reason = "ab", To = 4 }, "reason:min_length ~reason:max_length");
        Expect(schema, Good with { Reason = "abc", To = 4 }, "~reason:max_length", "last");
        Expect(Policy.For<int>().GuardAll().AtLeast(1).AtLeast(2), 0, ":at_least");
    }

    private record Stay(string Guest, int From, int To, string? Reason, Room? Room);

    private sealed record LongStay() : Stay("Ann", 9, 1, null, null);

    private sealed record Room(string Name);
}
