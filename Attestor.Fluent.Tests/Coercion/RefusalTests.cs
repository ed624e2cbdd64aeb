using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class RefusalTests
{
    private static readonly Policy<string> Codes = Policy.For<string>().MinLength(3).Matches("[A-Z]*");

    [Test]
    public void The_violations_of_a_writer_lie_under_its_attribute()
    {
        var places = EntitySchema<Place>.Attribute(x => x.Town).NotBlank().Attribute(x => x.Code).AtLeast(1).Build();
        var schema =
            EntitySchema<Boxed<Place>>.Attribute(x => x.Value).Writer((string json) => places.From(json).Value).Build();

        var report = schema.Parse(Map(("value", "{'town':'','code':0}")));

        report.ShouldFind("value.town:not_blank value.code:at_least");
        report.Messages[1].ShouldContain("at least 1");
    }

    [Test]
    public void So_do_those_of_a_constructor_and_a_setter()
    {
        var codes = EntitySchema<Code>.Attribute(x => x.Text).Attribute(x => x.Spare).Build();
        var schema = EntitySchema<Boxed<Code[]>>.Attribute(x => x.Value).Each(codes).Build();

        schema.From("{'value':[{'text':'a'},{'text':'ABC','spare':'AB'}]}")
            .ShouldFind("value[0]:min_length value[0]:matches value[1].spare:min_length");
    }

    [Test]
    public void A_sensitive_attribute_hides_the_value_in_them()
    {
        var showing = Policy.For<string>().MinLength(9).Message("{value}");
        var schema =
            EntitySchema<Boxed<string>>.Attribute(x => x.Value).Sensitive()
                .Writer(text => showing.ValidateOrThrow(text)).Build();

        schema.From("{'value':'hunter2'}").Messages.Single().ShouldNotContain("hunter2");
    }

    [Test]
    public void Items_that_cannot_be_sorted_are_refused() =>
        JsonAs<SortedSet<object>>("[1,'a',{}]").ShouldFind("value:invalid_format");

    [Test]
    public void The_default_of_a_native_integer_is_no_fault_of_the_input() =>
        EntitySchema<Native>.Attribute(x => x.A).Build().From("{'a':1}").Value.ShouldBe(new(1));

    [Test]
    public void What_an_entity_does_for_lack_of_an_unreadable_value_is_not_held_against_another()
    {
        EntitySchema<Bounded>.Attribute(x => x.Max).Attribute(x => x.Count).Build()
            .From("{'max':'many','count':10}").ShouldFind("max:invalid_format");
        EntitySchema<Limited>.Attribute(x => x.Age).Attribute(x => x.Limit)
            .Attribute(x => x.Count).AtMost(x => x.Limit.Value).Build()
            .From("{'age':'x','count':1}").ShouldFind("age:invalid_format");
    }

    private sealed class Bounded
    {
        public int Max { get; set; }

        public int Count { get; set => field = value <= Max ? value : throw new NotSupportedException(); }
    }

    private sealed record Limited(int Age, int Count)
    {
        public int? Limit { get; set; } = 10;
    }

    private sealed record Place(string Town, int Code);

    private sealed record Native(int A, nint Size = 3, nuint? Room = 4);

    private sealed class Code(string text)
    {
        public string Text { get; } = Codes.ValidateOrThrow(text);

        public string? Spare { get; set => field = Codes.ValidateOrThrow(value); }
    }
}
