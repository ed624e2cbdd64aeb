using Attestor.Fluent;
using Import;

try
{
    var arguments = Arguments.Parse(args);
    var path = arguments.File ?? Path.Combine(AppContext.BaseDirectory, "products.csv");
    var products = Product.Schema(isCultureKnown: arguments.Culture is not null);
    var sheet = new Sheet(TextFile.Lines(path, arguments.Encoding), products);
    foreach (var column in sheet.UnreadColumns)
    {
        Console.WriteLine($"The column {column} is not imported.");
    }

    var (imported, refused) = (0, 0);
    foreach (var row in sheet.Rows(new() { InputCulture = arguments.Culture }))
    {
        var report = row.Report;
        string[] problems = row.Problem is { } problem ? [problem] : [.. report.Violations.Select(Explain)];
        if (problems.Length == 0)
        {
            imported++;
            Console.WriteLine($"Row {row.Number}: {products.ToJson(report.Value)}");
        }
        else
        {
            refused++;
            Console.WriteLine(string.Join($"{Environment.NewLine}  ", [$"Row {row.Number}: refused", .. problems]));
        }
    }

    Console.WriteLine($"{imported} imported, {refused} refused");
    return 0;
}
catch (Exception error) when (error is ImportException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

static string Explain(Violation violation) =>
    violation.Key == "ambiguous" ? $"{violation} Name the file's culture, as in --culture de-DE." : $"{violation}";
