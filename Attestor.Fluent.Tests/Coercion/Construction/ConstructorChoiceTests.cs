using System.Diagnostics.CodeAnalysis;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Construction;

public class ConstructorChoiceTests
{
    [Test]
    public void Creation_takes_the_smallest_constructor_that_has_the_most_attributes() =>
        Labels().Create(Map(("text", "a"))).Full.ShouldBe("a alone");

    [Test]
    public void A_copy_takes_the_largest_such_constructor() =>
        Labels().With(new("a", "dr"), Map(("text", "b"))).Full.ShouldBe("dr b");

    [Test]
    public void A_hidden_constructor_without_parameters_does_not_stand_in_for_the_real_one() =>
        ShouldBeMistake(() => EntitySchema<Account>.Attribute(x => x.Name).Build().Create(Map(("name", "a"))), "cannot be built without Account.Number");

    [Test]
    public void A_read_only_parameter_needs_a_default_or_a_strict_writer()
    {
        var number = EntitySchema<Account>.Attribute(x => x.Number).ReadOnly();

        number.Default(7).Build().Create(Map()).Number.ShouldBe(7);
        number.Writer((string? text) => text?.Length ?? 8).Strict().Build().Create(Map()).Number.ShouldBe(8);
        number.Optional().Build().Create(Map()).Number.ShouldBe(0);
        ShouldBeMistake(() => number.Writer((string? text) => 8).Build().Create(Map()), "Account.Number is ReadOnly()", "Default");
    }

    [Test]
    public void A_struct_starts_as_its_default_only_if_no_constructor_could_serve()
    {
        EntitySchema<Scaled>.Attribute(x => x.Size).Build().Create(Map(("size", 3))).Size.ShouldBe(3);
        ShouldBeMistake(() => EntitySchema<Point>.Attribute(x => x.X).Build().Create(Map(("x", 3))), "cannot be built without Point.Y");
    }

    [Test]
    public void A_copy_constructor_is_never_chosen() => EntitySchema<Draft>.Attribute(x => x.Text).Build().Create(Map(("text", "a"))).Text.ShouldBe("a");

    [Test]
    public void A_constructor_that_sets_the_required_members_needs_no_attributes_for_them() =>
        EntitySchema<Ticket>.Attribute(x => x.Seat).Build().Create(Map(("seat", 4))).Code.ShouldBe("T4");

    [Test]
    public void A_refusal_that_names_no_attribute_is_a_violation_of_the_entity() =>
        EntitySchema<Ticket>.Attribute(x => x.Seat).Build().From("{'seat':100}").ShouldFind(":out_of_range");

    [Test]
    public void A_parameter_that_no_member_holds_takes_its_default_in_a_copy() =>
        EntitySchema<Ticket>.Attribute(x => x.Seat).Build().With(new(4), Map(("seat", 5))).Code.ShouldBe("T5");

    [Test]
    public void A_parameter_that_no_member_holds_and_that_has_no_default_is_named_with_the_remedy()
    {
        var schema = EntitySchema<Salted>.Attribute(x => x.Text).Build();

        ShouldBeMistake(() => schema.Create(Map(("text", "a"))), "cannot be built without Salted.salt", "Add an Attribute for each");
        ShouldBeMistake(() => schema.With(new("a", 1), Map(("text", "b"))), "Salted cannot be copied: its constructor takes salt", "no property or field of that name");
    }

    private static EntitySchema<Label> Labels() => EntitySchema<Label>.Attribute(x => x.Text).Build();

    private sealed class Label
    {
        public Label() => Full = "nothing";

        public Label(string text, string? prefix) => (Text, Prefix, Full) = (text, prefix, $"{prefix} {text}");

        public Label(string text) => (Text, Full) = (text, $"{text} alone");

        public string Text { get; set; } = "";

        public string? Prefix { get; }

        public string Full { get; }
    }

    private record struct Point(int X, int Y);

    private struct Scaled(int size, int factor)
    {
        public int Size { get; set; } = size * factor;
    }

    private sealed class Draft
    {
        public Draft(Draft other) => Text = other.Text;

        private Draft()
        {
        }

        public string Text { get; set; } = "";
    }

    private sealed class Ticket
    {
        [SetsRequiredMembers]
        public Ticket(int seat, int capacity = 50)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(capacity, seat);
            (Seat, Code) = (seat, $"T{seat}");
        }

        public int Seat { get; }

        public required string Code { get; init; }
    }

    private sealed class Salted(string text, int salt)
    {
        public string Text { get; } = text;

        public int Hash { get; } = salt * text.Length;
    }

    private sealed class Account
    {
        public Account(int number) => Number = number;

        private Account()
        {
        }

        public int Number { get; }

        public string Name { get; set; } = "";
    }
}
