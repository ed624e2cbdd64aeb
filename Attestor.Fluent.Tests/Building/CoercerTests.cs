using System.Globalization;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Building;

public class CoercerTests
{
    private static AttributeBuilder<Row, int?> Count => EntitySchema<Row>.Attribute(x => x.Count);

    private static AttributeBuilder<Row, string?> Text => EntitySchema<Row>.Attribute(x => x.Text);

    [Test]
    public void Input_is_converted_to_the_parameter_of_the_writer_and_rules_see_what_is_stored()
    {
        var schema = Count.Writer((DateOnly day) => day.Year).Reader(year => $"AD {year}").Validate(year => year == 2030).Build();

        var row = schema.From("{'count':'2030-01-02'}").Value;
        (row.Count, schema.Read(row, x => x.Count)).ShouldBe((2030, "AD 2030"));
        schema.From("{'count':'soon'}").ShouldFind("count:invalid_format");
    }

    [Test]
    public void A_later_coercer_replaces_an_earlier_one_and_an_explicit_one_outranks_Coerce()
    {
        Through(Count.Coerce(n => n + 1).Coerce(n => n * 10)).ShouldBe((10, 100));
        Through(Count.Writer(n => n + 1).Attribute(x => x.Count).Writer(n => n + 2).Reader(n => 0).Reader(n => -n)).ShouldBe((3, -3));
        Through(Count.Writer(n => n + 1).Coerce(n => n * 10)).ShouldBe((2, 20));
        Through(Count.Reader(n => n + 1).Coerce(n => n * 10)).ShouldBe((10, 11));

        static (int?, object?) Through(SchemaBuilder<Row> chain) =>
            chain.Build() is var schema && schema.Create(Map(("count", 1))) is var row ? (row.Count, schema.Attributes(row)["count"]) : default;
    }

    [Test]
    public void Normalizers_add_up_in_order_before_the_writer()
    {
        Text.Writer(text => $"<{text}X>").Uppercase().Trim().Lowercase().Build().From("{'text':' aB '}").Value.Text.ShouldBe("<abX>");
        Text.BlankAsNull().Writer(text => text + "!").Build().From("{'text':' '}").Value.Text.ShouldBeNull();
    }

    [Test]
    public void A_coercer_gets_the_entity_where_one_exists()
    {
        var schema = Count.Writer((row, n) => n + (row?.Count ?? 100)).Reader((row, n) => $"{row.Text}{n}").Attribute(x => x.Text).Build();

        var row = schema.Create(Map(("count", 1), ("text", "#")));
        schema.Read(row, x => x.Count).ShouldBe("#101");
        schema.With(row, Map(("count", 2))).Count.ShouldBe(103);
        schema.Merge(row, "{'count':3}").Value.Count.ShouldBe(104);
    }

    [Test]
    public void Null_skips_coercers_unless_the_attribute_is_strict_and_zero_is_not_null()
    {
        var lenient = Count.Writer(n => (n ?? 5) + 1).Reader(n => n ?? -1);
        var (plain, strict) = (lenient.Build(), lenient.Strict().Build());

        plain.From("{'count':null}").Value.Count.ShouldBeNull();
        plain.From("{'count':0}").Value.Count.ShouldBe(1);
        plain.Read(new(), x => x.Count).ShouldBeNull();
        strict.From("{'count':null}").Value.Count.ShouldBe(6);
        strict.From("{'count':'1'}").Value.Count.ShouldBe(2);
        strict.With(new(1), Map(("count", ""))).Count.ShouldBe(6);
        strict.Read(new(), x => x.Count).ShouldBe(-1);
    }

    [Test]
    public void A_writer_runs_once_for_an_incoming_value_and_never_for_a_kept_one()
    {
        List<int?> seen = [];
        var schema = Count.Writer(n => { seen.Add(n); return n; }).Strict().AtLeast(0).Attribute(x => x.Text).Build();

        var row = schema.From("{'count':1}").Value;
        schema.From("{'count':2,'text':[]}").ShouldFind("text:invalid_format");
        schema.Validate(schema.With(row, Map(("text", "a"))));
        schema.Merge(row, "{'text':'b'}");
        schema.ToJson(row);
        seen.ShouldBe([1, 2]);
    }

    [Test]
    public void A_value_of_the_stored_type_is_taken_only_if_it_cannot_be_converted_for_the_writer()
    {
        string[] given = ["x,y"];
        var lists = EntitySchema<Row>.Attribute(x => x.Tags).Writer((string text) => text.Split(',')).Build();

        lists.Create(Map(("tags", "a,b"))).Tags.ShouldBe(["a", "b"]);
        lists.Create(Map(("tags", given))).Tags.ShouldBeSameAs(given);
        Count.Writer((string text) => text.Length).Build().Create(Map(("count", 100))).Count.ShouldBe(3);
    }

    [TestCase(typeof(FormatException), "invalid_format")]
    [TestCase(typeof(InvalidCastException), "invalid_format")]
    [TestCase(typeof(ArgumentException), "invalid_format")]
    [TestCase(typeof(ArgumentOutOfRangeException), "out_of_range")]
    [TestCase(typeof(OverflowException), "out_of_range")]
    public void A_refusal_by_a_writer_is_a_violation_and_one_by_a_rule_is_a_bug(Type type, string key)
    {
        var error = (Exception)Activator.CreateInstance(type)!;

        Count.Writer(_ => throw error).Attribute(x => x.Text).Required().Build().From("{'count':1}").ShouldFind($"count:{key} text:required");
        Should.Throw<Exception>(() => Count.Validate(_ => throw error).Build().From("{'count':1}")).ShouldBeSameAs(error);
    }

    [TestCase(typeof(InvalidOperationException))]
    [TestCase(typeof(System.Text.Json.JsonException))]
    public void Any_other_exception_of_a_writer_propagates_and_spoils_no_later_call(Type type)
    {
        var error = (Exception)Activator.CreateInstance(type)!;
        var schema = Count.Writer(n => n == 1 ? throw error : n).Build();

        Should.Throw<Exception>(() => schema.From("{'count':1}")).ShouldBeSameAs(error);
        schema.From("{'count':2}").Value.Count.ShouldBe(2);
    }

    [Test]
    public void A_writer_may_parse_with_another_schema()
    {
        var inner = Count.Build();
        var schema = Text.Writer(text => inner.From(text).Value.Count?.ToString(CultureInfo.InvariantCulture)).Attribute(x => x.Count).Build();

        schema.Parse(Map(("text", "{'count':7}"), ("count", 1))).Value.ShouldBe(new(1, "7"));
    }

    [Test]
    public void The_default_of_an_object_member_can_be_a_factory()
    {
        var calls = 0;
        var schema = EntitySchema<Row>.Attribute(x => x.Any).Default(() => ++calls).Build();

        (schema.Create(Map()).Any, schema.Create(Map()).Any).ShouldBe((1, 2));
    }

    private sealed record Row(int? Count = null, string? Text = null, string[]? Tags = null, object? Any = null);
}
