using System.Runtime.CompilerServices;

namespace Attestor.Fluent.Coercion.Sources;

/// <summary>Reads the records of a top-level array or of JSON Lines, holding only the current one in memory.</summary>
internal static class JsonRecords
{
    /// <summary>
    /// Yields an array's item at its closing bracket, and any other record at the end of its line or the start of the next record,
    /// since only then is it known that nothing spoils the line. The stream is left open.
    /// </summary>
    public static async IAsyncEnumerable<JsonRecord> SplitAsync(
        Stream stream, AttestOptions options, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var intake = new Utf8Intake();
        var splitter = new RecordSplitter(intake, options);
        while (!intake.HasEnded)
        {
            cancellationToken.ThrowIfCancellationRequested();
            splitter.DropUsedBytes();
            intake.Accept(await stream.ReadAsync(intake.Room, cancellationToken).ConfigureAwait(false));
            while (splitter.Next() is { } record)
            {
                cancellationToken.ThrowIfCancellationRequested();
                yield return record;
            }
        }
    }
}
