using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class CopyTests
{
    private static readonly EntitySchema<Person> People = EntitySchema<Person>.Attribute(x => x.Name).NotBlank().Attribute(x => x.Age).Build();

    [Test]
    public void Derived_members_are_fresh_in_a_copy() => ColdAndHot(() =>
    {
        var ann = new Person("ann", 3);
        (ann.Shout, ann.Lazy, ann.Cached).ShouldBe(("ANN", "ann?", "ann!"));

        var bo = People.With(ann, Map(("name", "bo")));
        (bo.Shout, bo.Lazy, bo.Cached, bo.Describe(), bo.Letters.Count).ShouldBe(("BO", "bo?", "bo!", "bo 3", 2));
        (ann.Name, ann.Shout, ann.Describe()).ShouldBe(("ann", "ANN", "ann 3"));
    });

    [Test]
    public void Undeclared_and_private_state_is_carried_over()
    {
        var ann = new Person("ann", 3) { Nickname = "annie" };
        ann.Visit("park");

        var copy = People.With(ann, Map(("age", 4)));
        (copy.Id, copy.Nickname, copy.Visits, copy.Age).ShouldBe((ann.Id, "annie", "1 park", 4));
    }

    [Test]
    public void The_guards_of_the_constructor_run_again_and_the_rules_only_in_a_patch()
    {
        var ann = new Person("ann", 3);

        People.Merge(ann, "{'age':-1,'name':' '}").ShouldFind("name:not_blank age:out_of_range");
        Should.Throw<InvalidException>(() => People.With(ann, Map(("age", -1))));
        People.With(ann, Map(("name", " "))).Name.ShouldBe(" ");
        People.With(ann, Map()).ShouldNotBeSameAs(ann);
    }

    [Test]
    public void A_copy_of_a_subclass_keeps_its_type_and_its_state()
    {
        var copy = People.With(new Pupil("ann", 3, "Elm") { Grade = 2 }, Map(("name", "bo"))).ShouldBeOfType<Pupil>();

        (copy.Shout, copy.School, copy.Grade).ShouldBe(("BO", "Elm", 2));
    }

    [Test]
    public void What_cannot_be_carried_over_is_a_mistake() =>
        ShouldBeMistake(() => People.With(new Salted("ann", 3, 5), Map(("name", "bo"))), "Salted", "salt");

    [Test]
    public void A_schema_of_an_interface_copies_the_object_behind_it()
    {
        var schema = EntitySchema<INamed>.Attribute(x => x.Name).Build();

        schema.With(new Tag("a", 1), Map(("name", "b"))).ShouldBe(new Tag("b", 1));
        schema.With(new Person("a", 1), Map(("name", "b"))).ShouldBeOfType<Person>().Shout.ShouldBe("B");
    }

    [Test]
    public void A_member_that_hides_the_attribute_is_left_alone()
    {
        var copy = EntitySchema<Sheet>.Attribute(x => x.Title).Build().With(new Hiding(), Map(("title", "new")));

        (copy.Title, ((Hiding)copy).Title).ShouldBe(("new", "own"));
    }

    [Test]
    public void A_setter_that_fills_a_collection_does_not_reach_the_original()
    {
        var schema = EntitySchema<Sheet>.Attribute(x => x.Colour).Attribute(x => x.Tags).Build();
        var sheet = new Sheet { Colour = "red", Tags = ["a"] };

        var copy = schema.Merge(sheet, "{'colour':'blue','tags':['b']}").Value;
        (copy.Colour, copy.Tags.Single(), sheet.Colour, sheet.Tags.Single()).ShouldBe(("blue", "b", "red", "a"));
        schema.With(sheet, Map(("colour", "blue"))).Tags.ShouldBeSameAs(sheet.Tags);
    }

    [Test]
    public void A_lazy_member_is_fresh_when_only_setters_run()
    {
        var sheet = new Sheet { Title = "old" };

        EntitySchema<Sheet>.Attribute(x => x.Title).Build().With(sheet, Map(("title", "new"))).Heading.ShouldBe("# new");
        sheet.Heading.ShouldBe("# old");
    }

    [Test]
    public void Assign_sets_the_given_attributes_or_none()
    {
        var schema = EntitySchema<Sheet>.Attribute(x => x.Title).MaxLength(1).Attribute(x => x.Colour).Attribute(x => x.Width).Default(9).Build();

        ColdAndHot(() =>
        {
            var sheet = new Sheet { Width = 1, Colour = "red" };
            schema.Assign(sheet, Map(("title", "long")));
            Should.Throw<InvalidException>(() => schema.Assign(sheet, Map(("title", "b"), ("width", "x"))));
            Should.Throw<InvalidException>(() => schema.Assign(sheet, Map(("title", "b"), ("colour", "blue"), ("width", -1))));
            (sheet.Title, sheet.Colour, sheet.Width).ShouldBe(("long", "red", 1));
        });
    }

    [Test]
    public void Assign_refuses_what_is_immutable()
    {
        ShouldBeMistake(() => People.Assign(new("a", 1), Map(("age", 2))), "Person.Age", "With");
        ShouldBeMistake(() => EntitySchema<Tag>.Attribute(x => x.Rank).Build().Assign(new("a", 1), Map(("rank", 2))), "struct", "With");
    }

    private interface INamed
    {
        string Name { get; }
    }

    private readonly record struct Tag(string Name, int Rank) : INamed;

    private class Person : INamed
    {
        private readonly Lazy<string> lazy;
        private readonly List<string> places = [];
        private string? cached;
        private int count;

        public Person(string name, int age)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(age);
            (Name, Age, Shout, Letters) = (name, age, name.ToUpperInvariant(), [.. name]);
            (lazy, Describe) = (new(() => Name + "?"), () => $"{Name} {Age}");
        }

        public Guid Id { get; } = Guid.NewGuid();

        public string Name { get; }

        public int Age { get; }

        public string Shout { get; }

        public List<char> Letters { get; }

        public Func<string> Describe { get; }

        public string? Nickname { get; set; }

        public string Lazy => lazy.Value;

        public string Cached => cached ??= Name + "!";

        public string Visits => $"{count} {string.Join(",", places)}";

        public void Visit(string place)
        {
            places.Add(place);
            count++;
        }
    }

    private sealed class Pupil(string name, int age, string school) : Person(name, age)
    {
        public string School => school;

        public int Grade { get; init; }
    }

    private sealed class Salted(string name, int age, int salt) : Person(name, age)
    {
        public int Hash { get; } = salt * name.Length;
    }

    private class Sheet
    {
        private readonly Dictionary<string, string> styles = new(StringComparer.OrdinalIgnoreCase);
        private readonly List<string> tags = [];
        private readonly Lazy<string> heading;

        public Sheet() => heading = new(() => $"# {Title}");

        public string Title { get; set; } = "";

        public string Heading => heading.Value;

        public int Width { get; set => field = value < 0 ? throw new ArgumentOutOfRangeException(nameof(value)) : value; }

        public string? Colour { get => styles.GetValueOrDefault("COLOUR"); set => styles["colour"] = value; }

        public IReadOnlyList<string> Tags
        {
            get => tags;
            set
            {
                tags.Clear();
                tags.AddRange(value);
            }
        }
    }

    private sealed class Hiding : Sheet
    {
        public new string Title { get; set; } = "own";
    }
}
