using System.Text;
using static Attestor.Fluent.Tests.Coercion.Boxes;
using static Attestor.Fluent.Tests.Coercion.Inputs;

namespace Attestor.Fluent.Tests.Coercion;

public class UnreadableInputTests
{
    [Test]
    public void Null_in_place_of_input_is_a_bug_of_the_caller()
    {
        var schema = BoxOf<int>();

        Should.Throw<ArgumentNullException>(() => schema.Parse((Dictionary<string, int>)null!)).ParamName.ShouldBe("input");
        Should.Throw<ArgumentNullException>(() => schema.ParseForm((KeyValuePair<string, string>[])null!));
        Should.Throw<ArgumentNullException>(() => schema.Parse((System.Data.IDataRecord)null!));
    }

    [Test]
    public void The_message_says_what_was_expected()
    {
        JsonAs<int[]>("1").Messages.Single().ShouldContain("list");
        JsonAs<Dictionary<string, int>>("1").Messages.Single().ShouldContain("object");
        JsonAs<string>(@"'\ud800'").Messages.Single().ShouldContain("Unicode");
        JsonAs<TimeOnly>("'x'").Messages.Single().ShouldContain("14:30");
        JsonAs<float>("16777217").Messages.Single().ShouldContain("digits");
    }

    [TestCase("' '", ":required")]
    [TestCase("{/* note */'value':1}", "")]
    public void A_blank_document_is_required_and_a_comment_is_skipped(string json, string expected) => BoxOf<int>().From(json).ShouldFind(expected);

    [Test]
    public void Exact_takes_no_comments() => BoxOf<int>().From("{/* note */'value':1}", Exact).ShouldFind(":malformed");

    [Test]
    public void A_syntax_error_is_placed_on_its_own_line()
    {
        var violation = BoxOf<int>().From("{\n'a':1,\n'value': ?,\n'b':2\n}").Violations.Single();

        (violation.Arguments["line"], violation.Arguments["column"]).ShouldBe((3L, 10L));
    }

    [Test]
    public void A_byte_that_is_not_utf8_is_placed_by_characters()
    {
        byte[] bytes = [.. Encoding.UTF8.GetBytes(Quoted("{\n'é':'")), 0xFF, .. "\"}"u8];
        var violation = BoxOf<int>().ParseJson(bytes).Violations.Single();

        (violation.Arguments["line"], violation.Arguments["column"]).ShouldBe((2L, 6L));
    }

    [Test]
    public void Space_of_any_kind_is_blank()
    {
        JsonAs<int?>("'\u00A0'").Value.Value.ShouldBeNull();
        JsonAs<int?[]>("[' ',1]").Value.Value.ShouldBe([null, 1]);
        JsonAs<int[]>("[' ',1]").ShouldFind("value[0]:required");
        JsonAs<char?>("''").Value.Value.ShouldBeNull();
        FormAs<int?>("value=1&value= ").Value.Value.ShouldBeNull();
    }

    [Test]
    public void A_checkbox_may_have_an_empty_hidden_field()
    {
        FormAs<bool>("value=on&value=").Value.Value.ShouldBeTrue();
        FormAs<bool>("value=off&value=").ShouldFind("value:required");
        FormAs<bool>("value=on,").ShouldFind("value:invalid_format");
    }

    [Test]
    public void A_very_long_key_is_just_unknown() =>
        BoxOf<int>().From($"{{'{new string('k', 2_000)}':1,'value':2}}").Value.Value.ShouldBe(2);

    [Test]
    public void Unknown_keys_count_towards_the_violation_limit()
    {
        var read = 0;
        var pairs = Enumerable.Range(0, 100).Select(i => KeyValuePair.Create($"k{i}", ++read));

        BoxOf<int>().Parse(pairs, Rejecting with { MaxViolations = 2 }).ShouldFind("k0:unknown_key k1:unknown_key :too_many_errors");
        read.ShouldBeLessThan(5);
    }

    [Test]
    public void An_unknown_key_inside_a_dictionary_has_the_path_of_its_entry() =>
        EntitySchema<Boxed<Dictionary<string, Boxed<int>>>>.Attribute(x => x.Value).Each(BoxOf<int>()).Build()
            .From("{'value':{'a':{'value':1,'x':1}}}", Rejecting).ShouldFind("value.a.x:unknown_key");

    [Test]
    public void A_value_under_a_bad_or_repeated_key_does_not_count_as_a_failure_of_its_own()
    {
        JsonAs<Dictionary<int, int>>("{'a':'x','b':'x'}", new() { MaxViolations = 2 }).ShouldFind("value.a:invalid_format value.b:invalid_format");
        BoxOf<int>().From("{'value':1,'value':'x'}", Rejecting with { MaxViolations = 1 }).ShouldFind("value:duplicate_key");
    }

    [Test]
    public void A_type_without_a_schema_cannot_be_built_from_any_source()
    {
        ShouldBeMistake(() => JsonAs<Boxed<int>>("{}"), "cannot be built from input", "Follow a schema", "Writer");
        ShouldBeMistake(() => RawAs<Boxed<int>>(Map()), "cannot be built from input", "Follow a schema", "Writer");
    }
}
