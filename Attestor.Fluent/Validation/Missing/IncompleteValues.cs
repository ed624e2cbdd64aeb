using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>
/// The values of one call in which a null has been found, and those around them. What lies behind a condition, a
/// choice or a projection is only searched when its turn comes, and the user's code must be kept from it from then on.
/// </summary>
internal sealed class IncompleteValues
{
    // A struct has no identity, and its own Equals may stumble on the null, so it is compared bit by bit.
    private static readonly IEqualityComparer<object> SameValue = EqualityComparer<object>.Create(
        RuntimeHelpers.Equals, HashOf);

    private readonly Dictionary<object, Flaw> flaws = new(SameValue);

    /// <summary>The flaw of the value that last proved incomplete.</summary>
    private Flaw latest = Flaw.Unknown;

    public Flaw? FlawOf(object? value) => value is null ? null : flaws.GetValueOrDefault(value);

    public void Add(Flaw flaw) => flaws.TryAdd(flaw.Source!, flaw);

    public void Note(Flaw flaw) => latest = flaw;

    /// <summary>Notes that the value which last proved incomplete is a part of another.</summary>
    public void Enclose(in LogScope part, object owner) => Add(latest = Flaw.Around(owner, part, latest));

    /// <summary>
    /// Whether the value is incomplete, so that a rule on it is skipped. A rule that did not run has not passed: unless
    /// something else has failed already, the null is reported, even if a choice forgave it where it was found.
    /// </summary>
    public bool Withholds(object? value, Run run)
    {
        if (FlawOf(value) is not { } flaw)
        {
            return false;
        }

        run.Skip();
        run.HasSkippedChosen = true;
        if (!run.HasFailed)
        {
            var start = run.Count;
            run.Tally.Undecided++;
            flaw.Report(run);
            run.Within(start, new(LogOp.Repeated, null));
        }

        run.Found(flaw);
        return true;
    }

    [UnconditionalSuppressMessage(
        "Trimming", "IL2075", Justification = "Without its fields, a struct only hashes worse.")]
    private static int HashOf(object? value) => value switch
    {
        not ValueType => RuntimeHelpers.GetHashCode(value),
        _ when value.GetType().IsPrimitive || value is Enum => value.GetHashCode(),
        _ => value.GetType()
            .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(field => !field.FieldType.IsPointer)
            .Aggregate(0, (hash, field) => HashCode.Combine(hash, HashOf(field.GetValue(value)))),
    };
}
