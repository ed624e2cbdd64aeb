using Attestor.Fluent;
using Quickstart;

var path = args.ElementAtOrDefault(0) ?? Path.Combine(AppContext.BaseDirectory, "transfers.json");
var context = args.ElementAtOrDefault(1) ?? "all";
if (args.Length > 2 || path is "" or ['-', ..] || context is not ("all" or "blocked"))
{
    return Refuse("Usage: Quickstart [FILE] [CONTEXT], where the context is all or blocked.");
}

try
{
    await using var file = File.OpenRead(path);
    var printout = new Printout(Console.Out);
    await foreach (var record in Transfer.Schema.ParseJsonRecordsAsync(file, context))
    {
        if (record.Report.Violations is [var violation] && violation.Arguments.ContainsKey("brokenArray"))
        {
            return RefuseMalformed(printout.Malformed ?? violation);
        }

        printout.Add(record);
    }

    if (printout.Malformed is { } malformed)
    {
        return RefuseMalformed(malformed);
    }

    // An empty array has no records either, but is a sound file. A pipe cannot be read again to tell.
    if (printout.Count == 0 && file.CanSeek && !File.ReadAllText(path).Contains('['))
    {
        return Refuse($"{path} is empty. It should hold a JSON array of transfers, or one transfer a line.");
    }

    printout.Finish();
    return 0;
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException)
{
    return Refuse(Directory.Exists(path) ? $"{path} is a folder, not a file." : error.Message);
}

int RefuseMalformed(Violation violation) => Refuse($"{path} is not valid JSON. {violation.Message}{Printout.Hint(violation)}");

static int Refuse(string reason)
{
    Console.Error.WriteLine(reason);
    return 2;
}
