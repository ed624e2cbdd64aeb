using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>What input gives for a discriminator.</summary>
/// <param name="Text">The value; null if it is null or no text.</param>
/// <param name="IsUnreadable">Whether it is no text.</param>
/// <param name="Distance">How near its key is.</param>
/// <param name="IsRepeated">Whether there is another.</param>
internal readonly record struct GivenTag(string? Text, bool IsUnreadable, KeyDistance Distance, bool IsRepeated);

/// <summary>The cases that share their first discriminators, and the choice among them by the next.</summary>
internal sealed class CaseChoice
{
    private readonly ImmutableArray<EntityShape> cases;

    /// <summary>The reader of the case that has no further discriminator, if there is one.</summary>
    private readonly ValueReader? itself;

    /// <summary>The case for the values that no other has, if there is one.</summary>
    private readonly (EntityShape Shape, ValueReader Reader)? fallback;
    private readonly (string Value, CaseChoice Choice)[] branches;
    private readonly KeyTable values;
    private readonly string? key;
    private readonly int keyIndex;

    /// <param name="cases">The cases.</param>
    /// <param name="level">How many discriminators they share.</param>
    /// <param name="keys">All the discriminators, in the order in which their values will be given.</param>
    /// <param name="readers">Where the readers of cases come from.</param>
    public CaseChoice(ImmutableArray<EntityShape> cases, int level, string[] keys, ValueReaders readers)
    {
        this.cases = cases;
        var here = cases.Where(subtype => subtype.Tags.Length == level).ToList();
        itself = here.Find(subtype => subtype.FallbackKey is null) is { } own ? readers.For(own) : null;
        fallback = here.FindLast(subtype => subtype.FallbackKey is not null) is { } other
            ? (other, readers.For(other))
            : null;
        var further = cases.RemoveAll(subtype => subtype.Tags.Length == level);
        branches =
        [
            .. further
                .GroupBy(subtype => subtype.Tags[level].Value)
                .Select(group => (group.Key, new CaseChoice([.. group], level + 1, keys, readers))),
        ];
        values = new(branches.Select(branch => branch.Value));
        key = further.FirstOrDefault()?.Tags[level].Key;
        keyIndex = Array.IndexOf(keys, key);
    }

    /// <summary>The discriminator that input cannot do without; null if a case is chosen in its absence.</summary>
    public string? RequiredKey => itself is null && fallback is null ? key : null;

    public bool HasMember(string name) =>
        itself?.HasMember(name) == true || fallback?.Reader.HasMember(name) == true
        || Array.Exists(branches, branch => branch.Choice.HasMember(name));

    /// <param name="tags">What the input has given.</param>
    /// <param name="own">The case of the entity being updated, which stays unless the input names another.</param>
    /// <param name="keepsType">Whether it must stay.</param>
    /// <param name="intake">The call.</param>
    /// <param name="refusal">Why there is no reader, if the result is null.</param>
    public ValueReader? Choose(GivenTag?[] tags, EntityShape? own, bool keepsType, Intake intake, ref Outcome refusal)
    {
        if (key is null)
        {
            return itself ?? fallback?.Reader;
        }

        var tag = tags[keyIndex];
        var isBlank = tag?.IsUnreadable != true && string.IsNullOrWhiteSpace(tag?.Text);
        var isRepeated = tag?.IsRepeated == true && intake.Options.RejectUnknownKeys;
        var index = isRepeated ? -1 : tag is { } given ? Find(given.Text, intake.Options) : BranchOf(own);
        if (index >= 0 && (!keepsType || index == BranchOf(own)))
        {
            return branches[index].Choice.Choose(tags, own, keepsType, intake, ref refusal);
        }

        var isOwnFallback = own is not null && own == fallback?.Shape;
        if (isBlank && !isRepeated && itself is not null && !isOwnFallback && (!keepsType || BranchOf(own) < 0))
        {
            return itself;
        }

        var isUnknown = index < 0 && !isRepeated && tag?.IsUnreadable != true;
        if (isUnknown && fallback is { } other && (!keepsType || isOwnFallback))
        {
            return other.Reader;
        }

        var choices = Choices(keepsType ? own : null);
        var failure = isRepeated ? Unreadable.DuplicateKey
            : isBlank ? Failure.Unfinished("required", "required.choice", choices)
            : Failure.Unfinished("invalid_format", "invalid_format.choice", choices);
        refusal = intake.Fail(failure with { Path = [PathSegment.Named(key)] }, tag?.Text);
        return null;
    }

    private int Find(string? text, AttestOptions options) =>
        text is not null && values.Find(text) is var (index, distance)
        && distance <= (options.Exact ? KeyDistance.Exact : KeyDistance.Separators)
            ? index
            : -1;

    private int BranchOf(EntityShape? subtype) =>
        subtype is null ? -1 : Array.FindIndex(branches, branch => branch.Choice.cases.Contains(subtype));

    private (string, object?) Choices(EntityShape? only) => ("choices", branches
        .Where(branch => only is null || branch.Choice.cases.Contains(only))
        .Select(branch => branch.Value)
        .ToImmutableArray());
}
