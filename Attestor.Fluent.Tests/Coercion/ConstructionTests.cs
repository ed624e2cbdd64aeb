using System.Linq.Expressions;
using System.Text.Json.Serialization;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class ConstructionTests
{
    [Test]
    public void Records_and_structs_are_built_and_copied()
    {
        Works<Positional>(x => x.Size, x => x.Name);
        Works<Frozen>(x => x.Size, x => x.Name);
        Works<Plain>(x => x.Size, x => x.Name);
        Works<ByReference>(x => x.Size, x => x.Name);
        Works<Pair<int, string>>(x => x.Size, x => x.Name);
        Works<(int Size, string Name)>(x => x.Size, x => x.Name);
    }

    [Test]
    public void Setters_of_every_kind_and_fields_are_written()
    {
        Works<Initialized>(x => x.Size, x => x.Name);
        Works<Inheriting>(x => x.Size, x => x.Name);
        Works<Overriding>(x => x.Size, x => x.Name);
    }

    [Test]
    public void Constructors_of_every_kind_are_called()
    {
        Works<Primary>(x => x.Size, x => x.Name);
        Works<Hidden>(x => x.Size, x => x.Name);
        Works<Several>(x => x.Size, x => x.Name);
    }

    [Test]
    public void A_constructor_that_takes_only_its_own_type_is_not_taken_for_a_copy_constructor()
    {
        EntitySchema<Link> links = null;
        links = EntitySchema<Link>.Attribute(x => x.Next).Follow(() => links).Build();

        links.From("{'next':{}}").Value.Next.ShouldNotBeNull().Next.ShouldBeNull();
    }

    [Test]
    public void A_marked_constructor_outranks_a_larger_one() =>
        EntitySchema<Marked>.Attribute(x => x.Size).Build().From("{'size':1}").Value.IsMarked.ShouldBeTrue();

    [Test]
    public void A_refusal_by_a_constructor_or_a_setter_is_a_violation_of_its_attribute()
    {
        var schema = EntitySchema<Guarded>.Attribute(x => x.Size).Attribute(x => x.Name).MaxLength(2).Build();

        ColdAndHot(() =>
        {
            schema.From("{'size':-1,'name':'long'}").ShouldFind("size:out_of_range name:max_length");
            schema.From("{'size':1,'name':''}").ShouldFind("name:invalid_format");
            schema.From("{'size':13,'name':'a'}").ShouldFind(":invalid_format");
        });
        Should.Throw<InvalidOperationException>(() => schema.From("{'size':99,'name':'a'}"));
    }

    [Test]
    public void A_partial_schema_validates_and_parsing_names_what_it_lacks()
    {
        var partial = EntitySchema<Positional>.Attribute(x => x.Size).AtLeast(1).Build();

        partial.Validate(new(0, "a")).ShouldFind("size:at_least");
        partial.With(new(0, "a"), Map(("size", 2))).ShouldBe(new(2, "a"));
        ShouldBeMistake(() => partial.From("{'size':1,'name':'a'}"), "Positional.Name");
        ShouldBeMistake(() => EntitySchema<Initialized>.Attribute(x => x.Size).Build().From("{'size':1}"), "Initialized.Name");
        ShouldBeMistake(() => EntitySchema<Link>.Attribute(x => x.IsLast).Build().From("{}"), "Link.IsLast", "ReadOnly()");
        ShouldBeMistake(() => EntitySchema<Base>.Attribute(x => x.Size).Build().From("{}"), "Base", "Discriminator");
    }

    [Test]
    public void Create_runs_no_rules_but_throws_for_what_it_cannot_read()
    {
        var schema = EntitySchema<Positional>.Attribute(x => x.Size).AtLeast(1).Attribute(x => x.Name).Build();

        schema.Create(Map(("size", 0), ("name", "a"))).Size.ShouldBe(0);
        Should.Throw<InvalidException>(() => schema.Create(Map(("size", "x")))).Violations.Select(found => found.Key).ShouldBe(["invalid_format", "required"]);
    }

    private static void Works<T>(Expression<Func<T, int>> size, Expression<Func<T, string>> name)
    {
        var schema = EntitySchema<T>.Attribute(size).Named("size").Attribute(name).Named("name").Build();
        ColdAndHot(() =>
        {
            var made = schema.From("{'size':1,'name':'a'}").Value;
            schema.ToJson(schema.With(made, Map(("size", "2")))).ShouldBe(Quoted("{'size':2,'name':'a'}"));
            schema.ToJson(schema.Merge(made, "{'name':'b'}").Value).ShouldBe(Quoted("{'size':1,'name':'b'}"));
            schema.ToJson(made).ShouldBe(Quoted("{'size':1,'name':'a'}"));
        });
        schema.From("{'name':'a'}").ShouldFind("size:required");
    }

    private sealed record Positional(int Size, string Name);

    private sealed record Pair<TFirst, TSecond>(TFirst Size, TSecond Name);

    private readonly record struct Frozen(int Size, string Name);

    private struct Plain
    {
        public int Size { get; set; }

        public string Name { get; init; }
    }

    private readonly struct ByReference(in int size, string name)
    {
        public readonly int Size = size;
        public readonly string Name = name;
    }

    private sealed class Initialized
    {
        public int Size { get; init; }

        public required string Name { get; init; }
    }

    private abstract class Base
    {
        public int Size { get; private set; }

        public virtual string Name { get; protected set; } = "";
    }

    private sealed class Inheriting : Base;

    private sealed class Overriding : Base
    {
        public override string Name => base.Name;
    }

    private sealed class Primary(int size, string name)
    {
        public int Size => size;

        public string Name => name;
    }

    private sealed class Hidden
    {
        internal string Name = "";

        private Hidden() => throw new InvalidOperationException();

        [System.Diagnostics.CodeAnalysis.SuppressMessage("Style", "IDE0051", Justification = "The schema calls it.")]
        private Hidden(int size) => Size = size;

        public int Size { get; }
    }

    private sealed class Several(int size, string name)
    {
        public Several(int size)
            : this(size, "none")
        {
        }

        public Several(int size, string name, Random source)
            : this(source.Next(size), name)
        {
        }

        public int Size { get; } = size;

        public string Name { get; } = name;
    }

    private sealed class Link(Link? next)
    {
        public Link? Next { get; } = next;

        public bool IsLast => Next is null;
    }

    private sealed class Marked
    {
        [JsonConstructor]
        public Marked() => IsMarked = true;

        public Marked(int size) => Size = size;

        public int Size { get; set; }

        public bool IsMarked { get; }
    }

    private sealed class Guarded(int size)
    {
        public int Size { get; } = size switch
        {
            < 0 => throw new ArgumentOutOfRangeException(nameof(size)),
            13 => throw new FormatException(),
            99 => throw new InvalidOperationException(),
            _ => size,
        };

        public string Name { get; set => field = value == "" ? throw new ArgumentException("Empty", nameof(value)) : value; }
    }
}
