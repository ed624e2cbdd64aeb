using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Conversions.Numbers;
using Attestor.Fluent.Descriptors;
using CsCheck;
using static Attestor.Fluent.Tests.Coercion.Conversions.ScalarPropertyTests;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

internal sealed class FastPathTests
{
    private static readonly JsonWriterOptions Output = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    private static readonly Gen<string> Numbers = Gen.Select(
        Pick("", "-"),
        Gen.String[Gen.Char["01234567899"], 1, 20],
        Pick("", ".", ".", ",", ".0000000000"),
        Gen.String[Gen.Char["00123456789"], 0, 12],
        (sign, whole, point, fraction) => sign + whole + point + fraction);

    private static readonly Gen<string> Moments = Gen.Select(
        Pick("2024-02-29", "2026-12-31", "0001-01-01", "9999-12-31"),
        Pick("", "T00:00:00", " 17:30", "T23:59:59.9999999", "T17:30:05.123456789"),
        Pick("", "Z", "+14:00", "-00:30"),
        (date, time, offset) => date + time + offset);

    private static readonly Gen<string> Times =
        Pick("17:30", "23:59:59.9999999", "00:00:00.123456789", "-1.02:03:04.5", "999999.23:59", "-00:10:00");

    [Test]
    public void A_usual_spelling_reads_as_it_does_the_long_way()
    {
        Compare<int>(Numbers);
        Compare<long>(Numbers);
        Compare<ulong>(Numbers);
        Compare<decimal>(Numbers);
        Compare<double>(Numbers);
        Compare<float>(Numbers);
        Compare<Half>(Numbers);
        Compare<bool>(Pick("true", "False", "on", "0", "N"));
        Compare<Guid>(Gen.Guid.Select(guid => guid.ToString()));
        Compare<DateOnly>(Moments);
        Compare<DateTime>(Moments);
        Compare<DateTimeOffset>(Moments);
        Compare<TimeOnly>(Times);
        Compare<TimeSpan>(Times);
        Compare<object>(Pick("InProgress", "in_progress", "2"), typeof(Stage));
        Compare<object>(Pick("Read", "Read, Run", "own|write", "0"), typeof(Access));
    }

    [Test]
    public void A_value_is_written_as_its_text_is() => ForAll(Values, 5_000, value =>
    {
        var scalar = Scalars.For(value.GetType());
        var written = Written(json => scalar.WriteJson(json, value));
        var text = scalar.ToText(value);

        // The writer escapes the plus sign of a string, but not that of an offset or of base64.
        written.ShouldBe(
            written[0] != '"' ? text
            : value is DateTimeOffset or byte[] or ReadOnlyMemory<byte> ? $"\"{text}\""
            : Written(json => json.WriteStringValue(text)));
    });

    [Test]
    public void Usual_spellings_are_read_and_written_without_allocating()
    {
        ShouldBeFree<int?>("42");
        ShouldBeFree<long>("-9007199254740993");
        ShouldBeFree<decimal>("19.99");
        ShouldBeFree<double>("0.30000000000000004");
        ShouldBeFree<float>("151.209296");
        ShouldBeFree<bool>("true");
        ShouldBeFree<bool>("\"False\"");
        ShouldBeFree<Guid>("\"0198c0de-0000-7000-8000-000000000001\"");
        ShouldBeFree<DateOnly>("\"2026-03-04\"");
        ShouldBeFree<TimeOnly>("\"17:30\"");
        ShouldBeFree<DateTime>("\"2026-03-04T17:30:00.5\"");
        ShouldBeFree<DateTimeOffset>("\"2026-03-04T17:30:00+01:00\"");
        ShouldBeFree<TimeSpan>("\"1.02:03:04\"");
        ShouldBeFree<object>("\"InProgress\"", typeof(Stage));
        ShouldBeFree<object>("\"in_progress\"", typeof(Stage));
        ShouldBeFree<object>("2", typeof(Stage));
        ShouldBeFree<object>("\"Read, Run\"", typeof(Access));
    }

    [Test]
    public void A_long_text_allocates_in_proportion([Values("Read,", "1,000", "(", "9", "-", "1.")] string unit)
    {
        var text = string.Concat(Enumerable.Repeat(unit, 100_000)) + "1";
        foreach (var (name, type) in Reading.Types)
        {
            Allocated(() => Reading.OfText(type, text, Reading.In("en-US"))).ShouldBeLessThan(40L * text.Length, name);
        }
    }

    private static void Compare<T>(Gen<string> texts, Type type = null)
    {
        var scalar = (SpelledScalar<T>)Scalars.For(type ?? typeof(T));
        ForAll(Gen.Select(texts, Edits, Gen.Int[0, 1], Pick(Cultures), Gen.Bool), 3_000, sample =>
        {
            var text = Mutate(sample.Item1, [.. sample.Item2.Take(sample.Item3)]);
            var options = Reading.In(sample.Item4) with { Exact = sample.Item5, TimeZone = TimeZoneInfo.Utc };
            var slow = Shown(scalar.FromAnyText(text, options, out var value), value);
            var place = $"{typeof(T).Name} <{text}> {sample.Item4} {options.Exact}";
            Shown(scalar.FromText(text, options, out value), value).ShouldBe(slow, place);

            var isNumber = default(T) is IFormattable and not (Guid or DateOnly or DateTime or DateTimeOffset)
                and not (TimeOnly or TimeSpan);
            var isBare = isNumber && NumberText.JsonNumber.IsMatch(text) && (options.Exact || sample.Item4 == "");
            if ((isBare || !options.Exact) && !slow.StartsWith("ambiguous", StringComparison.Ordinal))
            {
                var json = Token(isBare ? text : JsonSerializer.Serialize(text).Replace("\\u002B", "+"));
                Shown(scalar.FromJson(ref json, options, out value), value).ShouldBe(slow, place);
            }
        });
    }

    private static string Shown(Failure failure, object value) => failure is not null ? failure.TextKey ?? failure.Key
        : value is decimal number ? number.ToString(CultureInfo.InvariantCulture)
        : new Reading(null, value).ToString();

    private static void ShouldBeFree<T>(string token, Type type = null)
    {
        var scalar = (Scalar<T>)Scalars.For(type ?? typeof(T));
        var (bytes, text) = (Encoding.UTF8.GetBytes(token), token.Trim('"'));
        using var writer = new Utf8JsonWriter(new ArrayBufferWriter<byte>(1024), Output with { SkipValidation = true });
        var isRead = false;
        Allocated(() =>
        {
            var json = new Utf8JsonReader(bytes);
            json.Read();
            Slot slot = default;
            isRead = scalar.TryFromJson(ref json, Reading.Lenient, ref slot)
                && scalar.TryFromText(text, Reading.Lenient, ref slot);
            scalar.Write(writer, slot.Get<T>());
        }).ShouldBe(0, token);
        isRead.ShouldBeTrue(token);
    }

    private static long Allocated(Action run)
    {
        run();
        var before = GC.GetAllocatedBytesForCurrentThread();
        run();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static Utf8JsonReader Token(string text)
    {
        var json = new Utf8JsonReader(Encoding.UTF8.GetBytes(text));
        json.Read();
        return json;
    }

    private static string Written(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Output))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
