using System.Collections;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>
/// An existing object in which searches have found a null. Its parts are worked out on first use, so that a cyclic
/// graph gives only as many flaws as are walked.
/// </summary>
internal sealed class FoundFlaw : Flaw
{
    private readonly List<NullSearch> searches = [];
    private readonly Run run;
    private List<Part>? parts;
    private HashSet<NullSearch>? entered;
    private bool isCollection;

    public FoundFlaw(object value, NullSearch search, Run run)
    {
        Source = value;
        Type = value.GetType();
        this.run = run;
        searches.Add(search);
        (run.Incomplete ??= new()).Add(this);
    }

    public override List<Part> Parts => parts ?? Expand();

    public override bool IsCollection => Parts.Count > 0 && isCollection;

    public override IEnumerable<object?> Keys => Collections.Entries((IEnumerable)Source!).Select(entry => entry.Key);

    public override object Identity => Source!;

    /// <summary>
    /// Whether this is the first time that a search comes to the value, which may lead back to itself.
    /// </summary>
    public bool IsNewTo(NullSearch search) => (entered ??= []).Add(search);

    /// <summary>Notes that an attribute is missing, or that a search has found a null in it.</summary>
    public void FlagAttribute(AttributeDescriptor attribute, object? value, NullSearch? search)
    {
        if (isCollection)
        {
            return;
        }

        var index = IndexOf(attribute.MemberName);
        if (index < 0)
        {
            index = Parts.Count;
            Parts.Add(new(LogScope.Of(attribute), value));
        }

        Flag(index, search);
    }

    /// <summary>Notes that an item is missing, or that a search has found a null in it.</summary>
    /// <param name="index">The item.</param>
    /// <param name="all">Lists all the items, which is done once.</param>
    /// <param name="search">The search; null if the item itself is missing.</param>
    public void FlagItem(int index, Func<IEnumerable<Part>> all, NullSearch? search)
    {
        if (Parts.Count == 0)
        {
            isCollection = true;
            Parts.AddRange(all());
        }

        if (isCollection && index < Parts.Count)
        {
            Flag(index, search);
        }
    }

    private void Flag(int index, NullSearch? search)
    {
        var part = Parts[index];
        if (part.Flaw is null)
        {
            Parts[index] = part with { Flaw = search is null ? Missing : new FoundFlaw(part.Value!, search, run) };
        }
        else if (search is not null)
        {
            (part.Flaw as FoundFlaw)?.searches.Add(search);
        }
    }

    private List<Part> Expand()
    {
        parts = [];
        foreach (var search in searches)
        {
            search.FlagParts(Source!, this, run);
        }

        return parts;
    }
}
