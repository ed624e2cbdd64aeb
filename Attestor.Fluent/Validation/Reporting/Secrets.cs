using System.Buffers;
using System.Collections;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Rules.Collections;

namespace Attestor.Fluent.Validation.Reporting;

/// <summary>The values of the sensitive attributes around a failure, which are masked wherever a rule has passed them on.</summary>
/// <param name="own">Those of the entity itself, and of the objects that it refers to.</param>
/// <param name="listed">Those within the items of its collections.</param>
/// <param name="outer">Those of the entities around it.</param>
internal sealed class Secrets(SecretSet own, SecretSet listed, Secrets? outer)
{
    public const string Mask = "***";

    public Secrets? Outer => outer;

    /// <summary>The failure and the value that it is about, with no secret left in them.</summary>
    public static (Failure, object?) Hide(
        Failure failure, PolicyDescriptor? source, object? value, bool isSensitive, Secrets? secrets)
    {
        secrets = isSensitive ? new(SecretSet.Of(value), new(), secrets) : secrets;
        var hidesAll = isSensitive && failure.RevealsValue;

        // The settings of a rule were fixed before there was a secret, so a short one elsewhere is part of them only by
        // chance. The secrets of other items can only get into arguments that the user's code has made.
        var isSetting = failure.Arguments == source?.Rule?.Given;
        var isMade = !isSetting && source?.Kind is PolicyKind.Rule or PolicyKind.Predicate;
        bool Shows(object? argument) =>
            secrets?.ShowIn(argument, inPart: isSensitive || !isSetting, anyItem: isMade) == true;
        var arguments = failure.Arguments.Select(argument => hidesAll || Shows(argument) ? Mask : argument);
        var hidesValue = isSensitive || secrets?.ShowIn(value, inPart: true, anyItem: true) == true;
        return (failure with { Arguments = arguments }, hidesValue ? Mask : value);
    }

    /// <summary>
    /// Whether a text that the user's code has made gives away a sensitive value, or any other secret.
    /// </summary>
    public static bool AreIn(string text, object? sensitive, Secrets? secrets) =>
        new Secrets(SecretSet.Of(sensitive), new(), secrets).ShowIn(text, inPart: true, anyItem: true);

    private bool ShowIn(object? shown, bool inPart, bool anyItem) =>
        own.ShowsIn(shown, inPart) || (anyItem && listed.ShowsIn(shown, inPart))
        || outer?.ShowIn(shown, inPart, anyItem) == true;
}

/// <summary>Some secret values, and the test whether another value gives one away.</summary>
internal sealed class SecretSet
{
    /// <summary>How far the items of an argument are looked at.</summary>
    private const int MostItems = 1_000;

    // The hash of an object may be the user's code, and never end on a cycle, so only single values are hashed.
    private readonly HashSet<object> singles = new(WholeValueComparer.For<object>());
    private readonly List<object> objects = [];

    private bool IsEmpty => singles.Count + objects.Count == 0;

    private SearchValues<string> Texts => field ??=
        SearchValues.Create([.. AllTexts().Where(text => text.Length > 0)], StringComparison.Ordinal);

    public static SecretSet Of(object? value)
    {
        SecretSet set = new();
        set.Add(value);
        return set;
    }

    public void Add(object? value)
    {
        if (!Nulls.IsNull(value) && value is not "")
        {
            (IsSingle(value) ? singles : (ICollection<object>)objects).Add(value);
        }
    }

    /// <param name="shown">An argument, or the value that a message can show.</param>
    /// <param name="inPart">Whether it counts if a secret is only a part of its text.</param>
    public bool ShowsIn(object? shown, bool inPart) => !IsEmpty && !Nulls.IsNull(shown) && (Holds(shown) || shown switch
    {
        // A bound is no copy of the secret just because they have a digit in common.
        IFormattable or bool or System.Reflection.MemberInfo or ComputedBound => false,
        IEnumerable items and not string => items.Cast<object?>().Take(MostItems).OfType<object>()
            .Any(item => Holds(item) || (inPart && item is string line && line.AsSpan().ContainsAny(Texts))),
        _ => inPart && Collections.Text(shown).AsSpan().ContainsAny(Texts),
    });

    private static bool IsSingle(object value) => value is string or IFormattable or bool;

    private IEnumerable<string> AllTexts() => singles.Concat(objects).Select(Collections.Text);

    private bool Holds(object shown) => IsSingle(shown) ? singles.Contains(shown) : objects.Contains(shown);
}
