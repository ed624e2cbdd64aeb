using Attestor.Fluent.Blazor.Fields;

namespace Attestor.Fluent.Blazor.Checking;

/// <summary>A message on a field.</summary>
internal sealed record Finding(FieldIdentifier Field, string Message, bool IsWarning = false)
{
    /// <summary>Whether no rule of the form gave it, so that it stays until its field changes.</summary>
    public bool IsExternal { get; init; }
}

/// <summary>What one validator has to say about a form, and the store through which the form shows it.</summary>
internal sealed class FormMessages(EditContext form)
{
    private readonly ValidationMessageStore store = new(form);
    private readonly List<Finding> findings = [];
    private List<Finding> shown = [];

    public IEnumerable<Finding> Warnings => shown.Where(finding => finding.IsWarning);

    public bool Has(FieldIdentifier field) => findings.Exists(finding => finding.Field.Equals(field));

    public void Add(Finding finding) => findings.Add(finding);

    /// <summary>Adds what a report says about the wanted fields.</summary>
    public void Add(Result result, Field root, Predicate<Field> isWanted)
    {
        var violations = result.Violations.Select(violation => (violation, isWarning: false));
        foreach (var (violation, isWarning) in violations.Concat(result.Warnings.Select(warning => (warning, true))))
        {
            var field = root.Follow(Paths.Split(violation.MemberPath));
            if (isWanted(field))
            {
                findings.Add(new(field.Id, violation.Message, isWarning));
            }
        }
    }

    public void Remove(Predicate<Finding> isStale) => findings.RemoveAll(isStale);

    /// <summary>Puts the findings into the store.</summary>
    /// <returns>Whether the form shows something else now.</returns>
    public bool Show()
    {
        List<Finding> next =
        [
            .. findings
                .Where(finding => !HasMessageOfAnother(finding.Field))
                .DistinctBy(finding => finding with { IsExternal = false }),
        ];
        if (next.SequenceEqual(shown))
        {
            return false;
        }

        shown = next;
        store.Clear();
        foreach (var finding in shown.Where(finding => !finding.IsWarning))
        {
            store.Add(finding.Field, finding.Message);
        }

        return true;
    }

    /// <summary>An input that cannot parse its text says so, and leaves an older value in the model.</summary>
    private bool HasMessageOfAnother(FieldIdentifier field) =>
        form.GetValidationMessages(field).Count() > store[field].Count();
}
