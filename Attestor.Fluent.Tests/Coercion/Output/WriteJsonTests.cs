using System.Text;
using System.Text.Json;

namespace Attestor.Fluent.Tests.Coercion.Output;

public class WriteJsonTests
{
    private static readonly EntitySchema<Page> Pages =
        EntitySchema<Page>.Attribute(x => x.Lines).Attribute(x => x.Parts).Each(() => Pages).Build();

    [TestCase(1, 1)]
    [TestCase(30_000, 3)]
    [TestCase(3, 500_000)]
    public async Task A_stream_gets_the_text_of_ToJson_and_stays_open(int lines, int width)
    {
        var line = new string('日', width);
        var page = new Page([.. Enumerable.Repeat(line, lines)], []);
        var expected = $$"""{"lines":["{{string.Join("\",\"", page.Lines)}}"],"parts":[]}""";
        using var plain = new MemoryStream();
        using var waiting = new AsyncOnlyStream();

        Pages.WriteJson(plain, page);
        await Pages.WriteJsonAsync(waiting, page);

        Pages.ToJson(page).ShouldBe(expected);
        Encoding.UTF8.GetString(plain.ToArray()).ShouldBe(expected);
        Encoding.UTF8.GetString(waiting.ToArray()).ShouldBe(expected);
        (plain.CanWrite, waiting.CanWrite, waiting.IsFlushed).ShouldBe((true, true, true));
    }

    [Test]
    public async Task An_entity_that_cannot_be_written_leaves_the_stream_untouched()
    {
        var page = new Page([new('a', 100_000), "\uD800"], []);
        using var stream = new MemoryStream();

        Should.Throw<SchemaException>(() => Pages.WriteJson(stream, page));
        await Should.ThrowAsync<SchemaException>(Pages.WriteJsonAsync(stream, page));

        stream.Length.ShouldBe(0);
    }

    [Test]
    public void A_canceled_call_writes_nothing()
    {
        using var stream = new MemoryStream();

        Pages.WriteJsonAsync(stream, new([], []), null, new(canceled: true)).IsCanceled.ShouldBeTrue();

        stream.Length.ShouldBe(0);
    }

    [Test]
    public void The_deepest_valid_entity_fits_a_writer_with_default_options()
    {
        var page = Enumerable.Range(0, 63).Aggregate(new Page([], []), (part, _) => new([], [part]));
        using var stream = new MemoryStream();
        using var writer = new Utf8JsonWriter(stream);

        Pages.WriteJson(writer, page);
        writer.Flush();

        Pages.IsValid(page).ShouldBeTrue();
        Encoding.UTF8.GetString(stream.ToArray()).ShouldBe(Pages.ToJson(page));
        Should.Throw<InvalidException>(() => Pages.WriteJson(stream, page, new() { MaxDepth = 63 }));
    }

    private sealed record Page(string[] Lines, Page[] Parts);

    /// <summary>Refuses synchronous calls, as the body of a response does.</summary>
    private sealed class AsyncOnlyStream : MemoryStream
    {
        public bool IsFlushed { get; private set; }

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override void Flush() => throw new NotSupportedException();

        public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken)
        {
            // Other output on this thread must not disturb a buffer that is still on its way.
            Pages.ToJson(new(["other"], []));
            await Task.Yield();
            base.Write(buffer.ToArray(), 0, buffer.Length);
        }

        public override Task FlushAsync(CancellationToken cancellationToken) => Task.FromResult(IsFlushed = true);
    }
}
