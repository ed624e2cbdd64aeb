using System.Runtime.InteropServices;
using System.Text;
using Attestor.Fluent.Coercion.Sources;

namespace Attestor.Fluent.Tests.Coercion.Sources;

public class LongStreamTests
{
    [TestCase("", "\n", "")]
    [TestCase("[", ",", "]")]
    public async Task The_buffer_does_not_grow_with_the_stream(string open, string separator, string close)
    {
        using var stream = StreamOf(open + string.Join(separator, Enumerable.Repeat($"{{\"text\":\"{new string('x', 1_000)}\"}}", 2_000)) + close);
        var (count, largest) = (0, 0);

        await foreach (var record in JsonRecords.SplitAsync(stream, new(), default))
        {
            MemoryMarshal.TryGetArray(record.Utf8, out var segment).ShouldBeTrue();
            (count, largest) = (count + 1, Math.Max(largest, segment.Array.Length));
        }

        count.ShouldBe(2_000);
        largest.ShouldBeLessThan((int)stream.Length / 4);
    }

    [Test]
    public async Task Cancellation_ends_the_records_that_are_already_in_the_buffer()
    {
        using var stream = StreamOf("{}\n{}\n{}\n");
        using var source = new CancellationTokenSource();
        await using var records = JsonRecords.SplitAsync(stream, new(), source.Token).GetAsyncEnumerator();
        (await records.MoveNextAsync()).ShouldBeTrue();

        await source.CancelAsync();

        await Should.ThrowAsync<OperationCanceledException>(records.MoveNextAsync().AsTask());
    }

    private static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));
}
