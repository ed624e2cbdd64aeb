using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion.Construction;

public class CarriedStateTests
{
    [Test]
    public void A_reference_to_the_object_itself_points_at_the_copy_and_one_to_another_object_stays()
    {
        var other = new Page("other");
        var copy = Retitled(new("a"));

        copy.Home.ShouldBeSameAs(copy);
        Retitled(new("a") { Home = other }).Home.ShouldBeSameAs(other);
    }

    [Test]
    public void A_part_that_was_replaced_by_one_of_another_type_is_carried_over() => Retitled(new("a") { Layout = new Wide() }).Layout.ShouldBeOfType<Wide>();

    [Test]
    public void A_function_that_was_replaced_is_carried_over() => Retitled(new("a") { Format = text => $"[{text}]" }).Format("x").ShouldBe("[x]");

    [Test]
    public void A_read_only_member_that_does_not_follow_from_the_arguments_is_carried_over() => Retitled(Page.Imported("a")).Origin.ShouldBe("import 7");

    [Test]
    public void Derived_members_are_fresh_even_if_the_constructor_would_now_refuse_the_original() => Retitled(new("a") { Title = "" }).Heading.ShouldBe("# new");

    [Test]
    public void The_constructor_does_not_run_for_a_change_that_it_takes_no_part_in()
    {
        var journal = new Journal([]);

        EntitySchema<Journal>.Attribute(x => x.Owner).Build().With(journal, Map(("owner", "ann"))).Owner.ShouldBe("ann");
        journal.Entries.ShouldBe(["opened"]);
    }

    [Test]
    public void A_function_that_was_added_to_is_carried_over()
    {
        var page = new Page("a");
        page.Format = (text => text.Trim()) + page.Format;

        Retitled(page).Format.ShouldBeSameAs(page.Format);
    }

    [Test]
    public void What_the_constructor_derived_is_carried_over_once_it_has_been_changed()
    {
        var page = new Page("a") { Slug = "own" };
        page.Crumbs[0] = "start";
        page.Edit();

        var copy = Retitled(page);
        (copy.Slug, copy.Edits, string.Join("/", copy.Crumbs)).ShouldBe(("own", 2, "start/a"));
    }

    [Test]
    public void A_cached_member_that_needs_more_than_the_arguments_does_not_stop_a_copy()
    {
        var page = new Page("a") { Author = "ann" };
        page.Byline.ShouldBe("by ann");

        Retitled(page).Byline.ShouldBe("by ann");
    }

    [Test]
    public void A_change_that_carrying_over_would_undo_is_a_mistake()
    {
        var person = new Person("ann");
        person.AlsoCall("annie");

        ShouldBeMistake(
            () => EntitySchema<Person>.Attribute(x => x.Name).Build().With(person, Map(("name", "bo"))),
            "Person.Name cannot be changed in a copy",
            "Name the field after the property.");
    }

    [Test]
    public void A_setter_that_refuses_gives_no_copy_and_leaves_the_original_its_collections()
    {
        var schema = EntitySchema<Journal>.Attribute(x => x.Pages).Build();
        List<string> entries = [];
        var journal = new Journal(entries);

        var report = schema.Merge(journal, "{'pages':-1}");
        report.ShouldFind("pages:out_of_range");
        report.Subject.ShouldBeNull();
        Should.Throw<InvalidException>(() => schema.Assign(journal, Map(("pages", -1))));
        journal.Entries.ShouldBeSameAs(entries);
    }

    private static Page Retitled(Page page) => EntitySchema<Page>.Attribute(x => x.Title).Build().With(page, Map(("title", "new")));

    private sealed class Page
    {
        private int edits;
        private string? byline;

        public Page(string title)
        {
            ArgumentException.ThrowIfNullOrEmpty(title);
            (Title, Heading, Home) = (title, $"# {title}", this);
            (Slug, edits, Crumbs) = (title, title.Length, ["home", title]);
        }

        private Page(string title, int batch)
            : this(title) => Origin = $"import {batch}";

        public string Title { get; set; }

        public string Heading { get; }

        public string Origin { get; } = "editor";

        public Page Home { get; set; }

        public object Layout { get; set; } = new Narrow();

        public Func<string, string> Format { get; set; } = text => text;

        public string Slug { get; init; }

        public List<string> Crumbs { get; }

        public int Edits => edits;

        public string? Author { get; set; }

        public string Byline => byline ??= $"by {Author ?? throw new InvalidOperationException("No author yet.")}";

        public static Page Imported(string title) => new(title, 7);

        public void Edit() => edits++;
    }

    private sealed class Person(string name)
    {
        private readonly List<string> known = [name];

        public string Name => known[0];

        public void AlsoCall(string alias) => known.Add(alias);
    }

    private sealed class Narrow;

    private sealed class Wide;

    private sealed class Journal
    {
        public Journal(List<string> entries)
        {
            Entries = entries;
            entries.Add("opened");
        }

        public List<string> Entries { get; }

        public string? Owner { get; set; }

        public int Pages { get; set => field = value < 0 ? throw new ArgumentOutOfRangeException(nameof(value)) : value; }
    }
}
