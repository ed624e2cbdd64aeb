using System.Runtime.CompilerServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Missing;

/// <summary>
/// A value that is missing or unreadable, or a partial one, which has such a value inside it. Rules cannot be given it
/// whole, so it keeps the sound parts for the rules that need only those.
/// </summary>
internal class Flaw
{
    private Details? details;

    public static Flaw Missing { get; } = new() { Failure = Failure.Missing };

    /// <summary>A value that cannot be known because of a failure that is reported elsewhere.</summary>
    public static Flaw Unknown { get; } = new();

    /// <summary>What is wrong with the value itself.</summary>
    public Failure? Failure { get; init; }

    /// <summary>What else is, where a writer or a constructor has reported several things at once.</summary>
    public ImmutableArray<Failure> FurtherFailures
    {
        get => details?.FurtherFailures ?? default;
        init => More.FurtherFailures = value;
    }

    /// <summary>The input that <see cref="Failure"/> is about.</summary>
    public object? Raw { get; init; }

    /// <summary>
    /// Some attributes of an entity, or all the items of a collection; null unless the value is partial.
    /// </summary>
    public virtual List<Part>? Parts { get => details?.Parts; init => More.Parts = value; }

    public virtual bool IsCollection { get => details?.IsCollection == true; init => More.IsCollection = value; }

    /// <summary>The key of each part of a dictionary, with null for one that could not be read.</summary>
    public virtual IEnumerable<object?>? Keys { get => details?.Keys; init => More.Keys = value; }

    /// <summary>How few items the collection might have had, where some of its parts could be the same item.</summary>
    public int? LeastCount { get => details?.LeastCount; init => More.LeastCount = value; }

    /// <summary>The type that the entity has, or would have had.</summary>
    public Type? Type { get => details?.Type; init => More.Type = value; }

    /// <summary>The object that has the attributes which <see cref="Parts"/> does not list.</summary>
    public object? Source { get => details?.Source; init => More.Source = value; }

    /// <summary>
    /// Whether <see cref="Source"/> lacks part of an update, so that its computed members are out of date.
    /// </summary>
    public bool IsUpdate { get => details?.IsUpdate == true; init => More.IsUpdate = value; }

    /// <summary>Whether the parts are those of a writer's input, and so not the ones that the rules are for.</summary>
    public bool IsForeign { get => details?.IsForeign == true; init => More.IsForeign = value; }

    /// <summary>The flaw before <see cref="Without"/> hid some of its parts.</summary>
    public Flaw Original { get => details?.Original ?? this; private init => More.Original = value; }

    /// <summary>The same for two flaws that stand for one object.</summary>
    public virtual object Identity => this;

    private Details More => details ??= new();

    /// <summary>A value whose one known part is flawed.</summary>
    public static Flaw Around(object owner, in LogScope part, Flaw flaw) =>
        new() { Source = owner, Parts = [new(part, null, flaw)] };

    public int IndexOf(string memberName)
    {
        var parts = Parts!;
        for (var i = 0; i < parts.Count; i++)
        {
            if (parts[i].Attribute?.MemberName == memberName)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The same entity, with nothing left to report about the attributes of one schema.</summary>
    public Flaw Without(SchemaDescriptor schema)
    {
        bool IsReported(Part part) =>
            part.Flaw is { } flaw && flaw != Unknown && schema.Parts.Find(part.Attribute!.MemberName) is not null;

        return !Parts!.Exists(IsReported) ? this : new()
        {
            Failure = Failure,
            FurtherFailures = FurtherFailures,
            Parts = Parts.ConvertAll(part => IsReported(part) ? part with { Flaw = Unknown } : part),
            Original = Original,
            Type = Type,
            Source = Source,
            IsUpdate = IsUpdate,
        };
    }

    public Flaw AsForeign() => new()
    {
        Failure = Failure,
        FurtherFailures = FurtherFailures,
        Parts = Parts,
        IsCollection = IsCollection,
        IsForeign = true,
    };

    /// <summary>Logs every failure in the value, and runs no rule.</summary>
    public void Report(Run run) => Report(run, seen: null);

    private void Report(Run run, HashSet<object>? seen)
    {
        if (Parts is { } parts && (seen ??= new(ReferenceEqualityComparer.Instance)).Add(Identity))
        {
            // A shared object is reported on each path, which the limit on violations ends. One that only leads back
            // to an object above it would add nothing.
            var errors = run.Tally.Errors;
            ReportParts(parts, run, seen);
            if (run.Tally.Errors > errors)
            {
                seen.Remove(Identity);
            }
        }

        if (Failure is not null && !run.IsHalted)
        {
            run.Fail(Failure, null, Slot.Of(Raw));
        }

        for (var i = 0; !FurtherFailures.IsDefault && i < FurtherFailures.Length && !run.IsHalted; i++)
        {
            run.Fail(FurtherFailures[i]);
        }
    }

    private static void ReportParts(List<Part> parts, Run run, HashSet<object> seen)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            run.FailTooDeep();
            return;
        }

        for (var i = 0; i < parts.Count && !run.IsHalted; i++)
        {
            var start = run.Count;
            parts[i].Flaw?.Report(run, seen);
            run.Within(start, parts[i].Scope);
        }
    }

    /// <summary>What an unreadable single value does not need. A few bytes of input can make one of those.</summary>
    private sealed class Details
    {
        public ImmutableArray<Failure> FurtherFailures;
        public List<Part>? Parts;
        public IEnumerable<object?>? Keys;
        public int? LeastCount;
        public Flaw? Original;
        public Type? Type;
        public object? Source;
        public bool IsCollection, IsUpdate, IsForeign;
    }
}

/// <summary>
/// An attribute, an item or an entry within a <see cref="Flaw"/>: a sound value, or a flaw of its own.
/// </summary>
internal readonly record struct Part(LogScope Scope, object? Value, Flaw? Flaw = null)
{
    /// <summary>A part whose value cannot be known.</summary>
    public static Part Unknown => new(default, null, Flaw.Unknown);

    /// <summary>Whether the value is only the likely one, which is not enough to judge another attribute by.</summary>
    public bool IsGuess { get; init; }

    public AttributeDescriptor? Attribute => Scope.Data as AttributeDescriptor;
}
