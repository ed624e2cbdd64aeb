using Attestor.Fluent;

namespace Quickstart;

/// <summary>Prints each record as it comes, once the file has shown that it holds transfers at all.</summary>
internal sealed class Printout(TextWriter output)
{
    private readonly Queue<RecordReport<Transfer>> waiting = [];
    private long valid;

    public long Count { get; private set; }

    /// <summary>The first syntax error of a file in which no record could be read so far.</summary>
    public Violation? Malformed => waiting.SelectMany(record => record.Report.Violations).FirstOrDefault(violation => violation.Key == "malformed");

    public static string Hint(Violation violation) =>
        violation.Arguments.ContainsKey("invalidUnicode") ? " The text there is not Unicode: save the file as UTF-8." : "";

    public void Add(RecordReport<Transfer> record)
    {
        Count++;
        waiting.Enqueue(record);
        if (waiting.Count < Count || record.Report.Violations is not [{ Path: "", Key: "malformed" or "invalid_format" }])
        {
            PrintWaiting();
        }
    }

    public void Finish()
    {
        PrintWaiting();
        output.WriteLine($"{valid} valid, {Count - valid} invalid");
    }

    private void PrintWaiting()
    {
        while (waiting.TryDequeue(out var record))
        {
            var (index, line, report) = record;
            valid += report.IsValid ? 1 : 0;
            output.WriteLine($"Transfer {index + 1} (line {line}): {(report.IsValid ? Transfer.Schema.ToJson(report.Value) : "invalid")}");
            foreach (var violation in report.Violations)
            {
                output.WriteLine($"  {violation}{Hint(violation)}");
            }
        }
    }
}
