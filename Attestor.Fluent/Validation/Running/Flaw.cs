using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Validation.Running;

/// <summary>
/// A value that is missing or unreadable, or that has such a value inside it. Rules cannot be given it whole,
/// so it keeps the sound parts for the rules that need only those.
/// </summary>
internal sealed record Flaw
{
    public static Flaw Missing { get; } = new() { Failure = Failure.Missing };

    /// <summary>A value that cannot be known because of a failure that is reported elsewhere.</summary>
    public static Flaw Unknown { get; } = new();

    /// <summary>What is wrong with the value itself.</summary>
    public Failure? Failure { get; init; }

    /// <summary>The input that <see cref="Failure"/> is about.</summary>
    public object? Raw { get; init; }

    /// <summary>Some attributes of an entity, or all the items of a collection.</summary>
    public List<Part>? Parts { get; init; }

    public bool IsCollection { get; init; }

    /// <summary>The type that the entity has, or would have had.</summary>
    public Type? Type { get; init; }

    /// <summary>The object that has the attributes which <see cref="Parts"/> does not list.</summary>
    public object? Source { get; init; }

    /// <summary>Whether <see cref="Source"/> is the entity before an update, so that its computed members are out of date.</summary>
    public bool IsUpdate { get; init; }

    /// <summary>Whether the parts are those of a writer's input, whose type is not the one that the rules are for.</summary>
    public bool IsForeign { get; init; }

    /// <summary>The flaws that two policies found in the same value, as one.</summary>
    public static Flaw? Merge(Flaw? first, Flaw? second, Run run)
    {
        if (first?.Parts is null || second?.Parts is null || ReferenceEquals(first, second) || first.IsCollection != second.IsCollection)
        {
            return first ?? second;
        }

        if (run.Memory.TryGetValue(new(first, second), out var known))
        {
            return (Flaw)known!;
        }

        List<Part> parts = [.. first.Parts];
        for (var i = 0; i < second.Parts.Count; i++)
        {
            var part = second.Parts[i];
            var twin = first.IsCollection ? i : first.IndexOf(part.Attribute!);
            if (twin < 0 || twin >= parts.Count)
            {
                parts.Add(part);
            }
            else
            {
                parts[twin] = parts[twin] with { Flaw = Merge(parts[twin].Flaw, part.Flaw, run) };
            }
        }

        var merged = first with { Parts = parts };
        run.Memory[new(first, second)] = merged;
        return merged;
    }

    public int IndexOf(AttributeDescriptor attribute)
    {
        for (var i = 0; i < Parts!.Count; i++)
        {
            if (Parts[i].Attribute?.MemberName == attribute.MemberName)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The same entity, with nothing left to report about the attributes of one schema.</summary>
    public Flaw Without(SchemaDescriptor schema) => this with
    {
        Parts = Parts!.ConvertAll(part => part.Flaw is null || schema.Parts.Find(part.Attribute!.MemberName) is null ? part : part with { Flaw = Unknown }),
    };

    /// <summary>Logs every failure in the value, and runs no rule.</summary>
    public void Report(Run run)
    {
        for (var i = 0; i < Parts?.Count && !run.IsHalted; i++)
        {
            var part = Parts[i];
            if (part.Flaw is not null)
            {
                var start = run.Count;
                part.Flaw.Report(run);
                part.Locate(start, i, run);
            }
        }

        if (Failure is not null && !run.IsHalted)
        {
            run.Fail(Failure, null, Slot.Of(Raw));
        }
    }
}

/// <summary>An attribute, an item or a dictionary entry within a <see cref="Flaw"/>: a sound value, or a flaw of its own.</summary>
internal readonly record struct Part(object? Value, Flaw? Flaw, AttributeDescriptor? Attribute = null, string? Key = null)
{
    /// <summary>Says that what was logged since <paramref name="start"/> lies within this part.</summary>
    public void Locate(int start, int index, Log log)
    {
        if (log.Count == start)
        {
            return;
        }

        if (Attribute is not null)
        {
            log.Within(start, LogOp.Attribute, Attribute);
        }
        else if (Key is not null)
        {
            log.Within(start, LogOp.Segment, PathSegment.Entry(Key));
        }
        else
        {
            log.WithinItem(start, index);
        }
    }
}
