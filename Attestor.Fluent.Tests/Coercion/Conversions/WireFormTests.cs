using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static Attestor.Fluent.Tests.Coercion.Boxes;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

/// <summary>Stored entities are in these forms, so they must never change.</summary>
public class WireFormTests
{
    private static readonly AttestOptions Exact = new() { Exact = true };

    [Flags]
    private enum Rights
    {
        Read = 1,
        Run = 2,
    }

    private static IEnumerable<IForm> Forms =>
    [
        new Form<bool>(false, "false", "\"false\"", "boolean"),
        new Form<long>(-7, "-7", "\"-7\"", "integer"),
        new Form<decimal>(1.50m, "1.50", "\"1.50\"", "number"),
        new Form<double>(0.1, "0.1", "\"0.1\"", "number"),
        new Form<string>("7", "\"7\"", "7", "string"),
        new Form<char>('7', "\"7\"", "7", "string"),
        new Form<Guid>(new("0198c0de-0000-7000-8000-00000000000a"), "\"0198c0de-0000-7000-8000-00000000000a\"", "\"0198c0de00007000800000000000000a\"", "uuid"),
        new Form<Uri>(new("https://example.com/a b"), "\"https://example.com/a%20b\"", "\"https://example.com/a b\"", "iri-reference"),
        new Form<DateOnly>(new(2026, 3, 4), "\"2026-03-04\"", "\"4 Mar 2026\"", "date"),
        new Form<TimeOnly>(new(17, 30, 0, 500), "\"17:30:00.5\"", "\"5:30:00.5 PM\"", "pattern"),
        new Form<DateTime>(new(2026, 3, 4, 17, 30, 0), "\"2026-03-04T17:30:00\"", "\"2026-03-04 17:30\"", "pattern"),
        new Form<DateTime>(new(2026, 3, 4, 0, 0, 0, DateTimeKind.Utc), "\"2026-03-04T00:00:00Z\"", "\"2026-03-04\"", "pattern"),
        new Form<DateTimeOffset>(new(2026, 3, 4, 17, 30, 0, new(-1, 0, 0)), "\"2026-03-04T17:30:00-01:00\"", "\"2026-03-04 18:30 UTC\"", "date-time"),
        new Form<TimeSpan>(-new TimeSpan(1, 2, 3, 4, 500), "\"-1.02:03:04.5000000\"", "\"-P1DT2H3M4.5S\"", "pattern"),
        new Form<Rights>(Rights.Read | Rights.Run, "\"Read, Run\"", "\"run|read|run\"", "pattern"),
        new Form<Rights>(0, "\"0\"", "0", "pattern"),
        new Form<byte[]>([255, 254], "\"//4=\"", "\"__4\"", "pattern"),
    ];

    public interface IForm
    {
        void ShouldBeWrittenAndReadBack();

        void ShouldBeTheOnlyExactOne();

        void ShouldBeDescribed();
    }

    [TestCaseSource(nameof(Forms))]
    public void A_value_is_written_in_its_one_form_and_read_back(IForm form) => form.ShouldBeWrittenAndReadBack();

    [TestCaseSource(nameof(Forms))]
    public void Another_spelling_is_read_unless_exact(IForm form) => form.ShouldBeTheOnlyExactOne();

    [TestCaseSource(nameof(Forms))]
    public void The_json_schema_describes_the_form(IForm form) => form.ShouldBeDescribed();

    [TestCase("2026年3月4日", null, "2026-03-04")]
    [TestCase("2026년 3월 4일", null, "2026-03-04")]
    [TestCase("4 Sept 2026", null, "2026-09-04")]
    [TestCase("Sunday, March 1st, 2026", null, "2026-03-01")]
    [TestCase("Sunday, March 2nd, 2026", null, "invalid_format")]
    [TestCase("Monday, March 1st, 2026", null, "invalid_format")]
    [TestCase("4/3/2569", "th-TH", "2026-03-04")]
    [TestCase("4/3/2026", "th-TH", "ambiguous")]
    [TestCase("4/0/2569", "th-TH", "invalid_format")]
    public void A_date_is_read_in_its_script_and_calendar(string text, string? culture, string expected)
    {
        var report = RawAs<DateOnly>(text, new() { InputCulture = culture is null ? null : new(culture) });

        (report.IsValid ? report.Value.Value.ToString("O", CultureInfo.InvariantCulture) : report.Violations.Single().Key).ShouldBe(expected);
    }

    [TestCase("17:60")]
    [TestCase("17:30:60")]
    public void A_time_with_one_part_out_of_range_is_refused(string text) => RawAs<TimeOnly>(text).Violations.Single().Key.ShouldBe("invalid_format");

    [TestCase("t", true)]
    [TestCase("f", false)]
    [TestCase("off", false)]
    public void The_short_words_for_yes_and_no_are_read(string text, bool expected) => RawAs<bool>(text).Value.Value.ShouldBe(expected);

    [TestCase(true, "true")]
    [TestCase(false, "false")]
    [TestCase(7, "7")]
    public void A_typed_value_gives_its_text_unless_exact(object raw, string expected)
    {
        RawAs<string>(raw).Value.Value.ShouldBe(expected);
        RawAs<string>(raw, Exact).IsValid.ShouldBeFalse();
    }

    /// <param name="Value">The value.</param>
    /// <param name="Json">Its form.</param>
    /// <param name="Loose">Another spelling of it.</param>
    /// <param name="Keyword">The type or format in its JSON Schema, or "pattern" if it has one of those.</param>
    private sealed record Form<T>(T Value, string Json, string Loose, string Keyword) : IForm
    {
        public void ShouldBeWrittenAndReadBack()
        {
            BoxOf<T>().ToJson(new(Value)).ShouldBe($"{{\"value\":{Json}}}");
            JsonAs<T>(Json, Exact).Value.Value.ShouldBe(Value);
        }

        public void ShouldBeTheOnlyExactOne()
        {
            JsonAs<T>(Loose).Value.Value.ShouldBe(Value);
            JsonAs<T>(Loose, Exact).Violations.Single().Key.ShouldBe("invalid_format");
        }

        public void ShouldBeDescribed()
        {
            var schema = BoxOf<T>().ToJsonSchema().Schema["properties"]["value"];
            if (Keyword != "pattern")
            {
                (schema["format"] ?? schema["type"]).ToJsonString().ShouldContain($"\"{Keyword}\"");
                return;
            }

            Regex pattern = new((string)schema["pattern"]);
            (pattern.IsMatch((string)JsonNode.Parse(Json)), pattern.IsMatch($"{JsonNode.Parse(Json)}?")).ShouldBe((true, false));
        }

        public override string ToString() => $"{typeof(T).Name} {Json}";
    }
}
