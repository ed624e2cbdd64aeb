using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Building;
using Attestor.Fluent.Coercion;
using Attestor.Fluent.Validation.Reporting;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent;

// The calls that read a table: its header once, and then each row. Bad data never throws.
public sealed partial class EntitySchema<T>
{
    private const int HeaderLine = 1;

    /// <summary>
    /// Judges the names of a table's columns. A column that every row needs is <c>required</c>, and a second one for
    /// the same attribute is a <c>duplicate_key</c>. One that no attribute reads is an <c>unknown_key</c>, which is a
    /// warning unless <see cref="AttestOptions.RejectUnknownKeys"/> is set.
    /// </summary>
    /// <exception cref="SchemaException">The schema cannot build the type.</exception>
    public Report<IReadOnlyList<string>> ValidateHeader(IEnumerable<string> columns, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(columns);
        IReadOnlyList<string> names = [.. columns.Select(name => name ?? "")];
        return new(names, Descriptor, JudgeHeader(names, BeginAsync(options).Options));
    }

    /// <summary>Judges the names of a reader's columns, and reads no row.</summary>
    /// <inheritdoc cref="ValidateHeader(IEnumerable{string}, AttestOptions?)" path="/exception"/>
    public Report<IReadOnlyList<string>> ValidateHeader(IDataRecord reader, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(reader);
        return ValidateHeader(ColumnsOf(reader), options);
    }

    /// <summary>
    /// Reads and validates the remaining rows of a database or CSV reader, one by one as they are enumerated. A bad
    /// row does not stop the rest, and the reader is left open. The header counts as line 1. If it is invalid, its
    /// report is the only record, with the index -1; <c>ValidateHeader</c> also gives the warnings of a valid one.
    /// </summary>
    /// <inheritdoc cref="Parse(IDataRecord, AttestOptions?)" path="/exception"/>
    public IEnumerable<RecordReport<T>> ParseRows(IDataReader reader, AttestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(reader);
        var call = Begin(options);
        return RefusedHeader(reader, call.Options) is { } header ? [header] : Rows(call);

        IEnumerable<RecordReport<T>> Rows(Call<T> each)
        {
            for (var index = 0L; reader.Read(); index++)
            {
                yield return Row(index, each.Judge(Input.FromRaw(reader, ForRow(each))));
            }
        }
    }

    /// <summary>Does what <see cref="ParseRows"/> does, and waits for the reader and for asynchronous rules.</summary>
    public async IAsyncEnumerable<RecordReport<T>> ParseRowsAsync(
        IDataReader reader,
        AttestOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(reader);
        var call = BeginRecords(options);
        if (RefusedHeader(reader, call.Options) is { } header)
        {
            yield return header;
            yield break;
        }

        for (var index = 0L; await ReadAsync(reader, cancellationToken).ConfigureAwait(false); index++)
        {
            var candidate = Input.FromRaw(reader, ForRow(call));
            yield return Row(index, await call.JudgeAsync(candidate, cancellationToken).ConfigureAwait(false));
        }
    }

    private static string[] ColumnsOf(IDataRecord reader) =>
        [.. Enumerable.Range(0, reader.FieldCount).Select(ordinal => reader.GetName(ordinal) ?? "")];

    private static Task<bool> ReadAsync(IDataReader reader, CancellationToken cancellation) =>
        reader is DbDataReader waiting ? waiting.ReadAsync(cancellation) : Task.FromResult(reader.Read());

    private static RecordReport<T> Row(long index, Report<T> report) => new(index, HeaderLine + 1 + index, report);

    /// <summary>The keys have been judged with the header. A row also has the columns of the other subtypes.</summary>
    private static Request ForRow(Call<T> call) => call.Creating with { IsBelowHeader = true };

    /// <summary>An iterator resumes in its caller's context, so the culture of the call is settled here.</summary>
    private Call<T> BeginRecords(AttestOptions? options)
    {
        var settled = Effective(options).Over(new() { MessageCulture = CultureInfo.CurrentUICulture });
        return BeginAsync(settled) with { Given = options };
    }

    private RecordReport<T>? RefusedHeader(IDataRecord reader, AttestOptions options) =>
        JudgeHeader(ColumnsOf(reader), options) is { Violations.IsEmpty: false } findings
            ? Row(-1, new(default, Descriptor, findings))
            : null;

    private Findings? JudgeHeader(IReadOnlyList<string> names, AttestOptions options)
    {
        var run = Run.Create(options, default);
        foreach (var failure in Input.FailuresOfHeader(names, options).TakeWhile(_ => !run.IsHalted))
        {
            run.Fail(failure);
        }

        run.Within(0, LogScope.Of(Descriptor));
        return run.Count == 0 ? null : ReportWriter.Write(run, typeof(T));
    }
}
