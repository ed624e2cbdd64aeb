using System.Net;
using System.Numerics;
using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Conversions.Numbers;
using CsCheck;
using Json.Schema;

namespace Attestor.Fluent.Tests.Coercion.Conversions;

internal sealed class ScalarPropertyTests
{
    private const string Noise = "0123456789 .,:-+/'eETZPp=%$€()_[{\0\u00A0\u2212\u200F٣年";

    internal static readonly string[] Cultures =
        ["", "en-US", "de-DE", "fr-FR", "fi-FI", "th-TH", "ar-SA", "fa-IR", "ko-KR"];

    private static readonly Gen<long> Ticks = Gen.Long[TimeSpan.TicksPerDay, DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay];

    internal static readonly Gen<object> Values = Gen.OneOf(
        Box(Gen.Int), Box(Gen.Long), Box(Gen.Byte), Box(Gen.SByte), Box(Gen.Short), Box(Gen.UShort), Box(Gen.UInt), Box(Gen.ULong),
        Box(Gen.Int.Select(n => (nint)n)), Box(Gen.UInt.Select(n => (nuint)n)), Box(Gen.Select(Gen.ULong, Gen.ULong, (a, b) => new Int128(a, b))),
        Box(Gen.Select(Gen.ULong, Gen.ULong, (a, b) => new UInt128(a, b))), Box(Gen.Byte.Array[1, 40].Select(bytes => new BigInteger(bytes))),
        Box(Gen.Select(Gen.Int, Gen.Int, Gen.Int, Gen.Bool, Gen.Byte[0, 28], (a, b, c, sign, scale) => new decimal(a, b, c, sign, scale))),
        Box(Gen.Double.Where(double.IsFinite)), Box(Gen.Float.Where(float.IsFinite)),
        Box(Gen.UShort.Select(BitConverter.UInt16BitsToHalf).Where(Half.IsFinite)),
        Box(Gen.Bool), Box(Gen.Char['\0', '\u00FF']), Box(Gen.String[Gen.Char['\0', '\uD7FF'], 0, 9]), Box(Gen.Guid),
        Box(Pick("https://example.com", "https://bücher.example/a b?q=ü#f", "../a?b=c", "/ü", "mailto:a@example.com")
            .Select(text => new Uri(text, UriKind.RelativeOrAbsolute))),
        Box(Ticks.Select(ticks => DateOnly.FromDateTime(new(ticks)))), Box(Ticks.Select(ticks => TimeOnly.FromDateTime(new(ticks)))),
        Box(Gen.Select(Ticks, Gen.Enum<DateTimeKind>(), (ticks, kind) => new DateTime(ticks, kind))),
        Box(Gen.Select(Ticks, Gen.Int[-840, 840], (ticks, minutes) => new DateTimeOffset(ticks, TimeSpan.FromMinutes(minutes)))),
        Box(Gen.Long.Select(TimeSpan.FromTicks)), Box(Gen.Byte.Array[0, 9]), Box(Gen.Byte.Array[0, 9].Select(bytes => new ReadOnlyMemory<byte>(bytes))),
        Box(Gen.Enum<Stage>()), Box(Gen.Enum<Wire>()), Box(Gen.Select(Gen.Int[0, 7], Gen.Bool, (bits, own) => (Access)bits | (own ? Access.Own : 0))),
        Box(Gen.UInt.Select(n => new Weight(n))), Box(Gen.UInt.Select(n => new IPAddress(n))),
        Box(Gen.Byte.Array[16].Select(bytes => new IPAddress(bytes))), Box(Gen.Enum<Grade>()),
        Box(Gen.Select(Gen.Byte.Array[16], Gen.UShort, (bytes, port) => new IPEndPoint(new IPAddress(bytes), port))),
        Box(Gen.Select(Gen.UShort, Gen.UShort, (major, minor) => new Version(major, minor))),
        Box(Gen.Int.Select(n => new TicketId(n))), Box(Gen.UShort.Select(n => new Seat(n))),
        Box(Ticks.Select(ticks => Stamp.From(new(ticks, DateTimeKind.Utc)))),
        Pick<object>(DateTime.MinValue, DateTime.MaxValue, DateTimeOffset.MinValue, DateTimeOffset.MaxValue, TimeSpan.MinValue, TimeSpan.MaxValue));

    internal static readonly Gen<(int Place, int Cut, string Insert)[]> Edits =
        Gen.Select(Gen.Int[0, 999], Gen.Int[0, 2], Gen.String[Gen.Char[Noise], 0, 2]).Array[0, 3];

    [Test]
    public void What_is_written_reads_back_equal() => ForAll(Gen.Select(Values, Pick(Cultures)), 10_000, sample =>
    {
        var (value, culture) = sample;
        var type = value.GetType();
        var expected = Comparable(value);
        foreach (var options in new[] { Reading.In(culture), Reading.In(culture) with { Exact = true } })
        {
            var json = Reading.Json(value);
            Comparable(Reading.OfJson(type, json, options).Value).ShouldBe(expected, $"{type.Name} {json}");
            if (Scalars.For(type)!.ToText(value) is { Length: > 0 } text)
            {
                Comparable(Reading.OfText(type, text, options with { InputCulture = null }).Value).ShouldBe(expected, $"{type.Name} {text}");
            }

            Comparable(Reading.OfValue(type, value, options).Value).ShouldBe(expected, $"{type.Name} {json}");
        }
    });

    [Test]
    public void No_text_throws_and_a_json_string_reads_as_the_same_text_does()
    {
        var spellings = Pick("1,234.50", "03/04/26", "4/3/1447 5:30 PM", "Wed, 4 March 2026 17.30", "P1DT2.5H",
            "20260304T173000+0100",
            "($1,204.50)", "-1.204,50 €", "17:30:00.123456789", "B-", "[::ffff:192.0.2.1]:80", "192.0.2.0/24",
            "2.4.1", "Seat { Number = 8 }", "03/04/2026 17:30:05");
        var texts = Gen.OneOf(spellings, Values.Select(value => Scalars.For(value.GetType())!.ToText(value)));
        var zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
        ForAll(Gen.Select(texts, Edits, Pick(Cultures)), 1_000, sample =>
        {
            var text = Mutate(sample.Item1, sample.Item2);
            var options = Reading.In(sample.Item3) with { TimeZone = zone };
            foreach (var type in Reading.Types.Values)
            {
                var json = JsonSerializer.Serialize(text).Replace("\\u002B", "+", StringComparison.Ordinal);
                Reading.OfJson(type, json, options).ToString().ShouldBe(Reading.OfValue(type, text, options).ToString(), $"{type.Name} {json}");
            }
        });
    }

    [Test]
    public void Huge_texts_are_refused([Values("9", "1,", " 1", "0.", "a")] string unit)
    {
        var text = string.Concat(Enumerable.Repeat(unit, 500_000)) + "9";
        Reading.Types.Where(type => Reading.OfText(type.Value, text, Reading.Lenient).Failure is null)
            .Select(type => type.Key).ShouldBeSubsetOf(["string", "uri"]);
    }

    [Test]
    public void Exact_agrees_with_the_json_schema()
    {
        // Guid is left out, because the validator lets a sign stand for a digit.
        Type[] types = [typeof(int), typeof(byte), typeof(bool), typeof(char), typeof(string), typeof(TimeOnly), typeof(DateTime), typeof(DateOnly),
            typeof(TimeSpan), typeof(byte[]), typeof(Stage), typeof(Wire), typeof(Access)];
        var schemas = types.ToDictionary(type => type, type => Json.Schema.JsonSchema.FromText(Scalars.For(type)!.ToJsonSchema().ToJsonString()));
        var asserting = new EvaluationOptions { RequireFormatValidation = true };
        ForAll(Gen.Select(Values.Where(value => schemas.ContainsKey(value.GetType())), Edits, Gen.Bool), 10_000, sample =>
        {
            var (value, edits, quoted) = sample;
            var text = Mutate(Scalars.For(value.GetType())!.ToText(value), edits);
            var json = !quoted && text.Length < 12 && NumberText.JsonNumber.IsMatch(text) && !text.AsSpan().ContainsAny('e', 'E')
                ? text
                : JsonSerializer.Serialize(text);
            var valid = schemas[value.GetType()].Evaluate(JsonElement.Parse(json), asserting).IsValid;
            var failure = Reading.OfJson(value.GetType(), json, Reading.Exact).Failure;

            // A pattern cannot hold the range of a TimeSpan.
            (failure is null || (value is TimeSpan && failure == Failures.OutOfRange)).ShouldBe(valid, $"{value.GetType().Name} {json}");
        });
    }

    internal static Gen<T> Pick<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static Gen<object> Box<T>(Gen<T> values) => values.Select(value => (object)value!);

    internal static object? Comparable(object? value) => value switch
    {
        DateTime moment => (moment, moment.Kind == DateTimeKind.Utc),
        DateTimeOffset or byte[] or ReadOnlyMemory<byte> => new Reading(null, value).ToString(),
        _ => value,
    };

    internal static string Mutate(string text, (int Place, int Cut, string Insert)[] edits) =>
        edits.Aggregate(text, (current, edit) =>
        {
            var at = edit.Place % (current.Length + 1);
            return current[..at] + edit.Insert + current[Math.Min(at + edit.Cut, current.Length)..];
        });

    // The seed of Sample fixes only its first case.
    internal static void ForAll<T>(Gen<T> samples, int count, Action<T> check)
    {
        var random = new PCG(1, 2026);
        for (var i = 0; i < count; i++)
        {
            check(samples.Generate(random, null, out _));
        }
    }
}
