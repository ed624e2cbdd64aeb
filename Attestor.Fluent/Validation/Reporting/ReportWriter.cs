using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;
using Attestor.Fluent.Validation.Choosing;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Validation.Reporting;

/// <summary>Reads the log of a call from the outside in, and turns its failures into violations.</summary>
internal struct ReportWriter
{
    private readonly Wording wording;
    private readonly Type root;
    private readonly int limit;
    private readonly List<Violation> violations;
    private readonly Run run;
    private readonly Sieve? sieve;
    private List<Violation>? warnings;
    private SecretFinder? secrets;
    private Violation? latest;

    // Shared objects can be reached by exponentially many paths. This many failures are read before causes and
    // warnings are cut off, which is more than any tree has.
    private long budget;

    private ReportWriter(Run run, Type root, Sieve? sieve)
    {
        wording = new(run.Options.MessageCulture ?? CultureInfo.CurrentUICulture, run.Options);
        this.root = root;
        this.run = run;
        this.sieve = sieve;
        limit = run.Options.StopAtFirstFailure ? 1 : run.Options.MaxViolations;
        violations = new((int)Math.Min(run.Tally.Errors, Math.Min(limit, 1_000)));
        budget = (2L * run.Tally.Kept) + (64L * run.Options.MaxViolations);
    }

    public static Findings Write(Run run, Type root, Sieve? sieve = null)
    {
        var writer = new ReportWriter(run, root, sieve);
        writer.Read(run.Entries, run.Count, run.Count, default);
        var (violations, options) = (writer.violations, run.Options);
        var isCut = violations.Count > writer.limit;
        CollectionsMarshal.SetCount(violations, Math.Min(writer.limit, violations.Count));
        if (options.StopAtFirstFailure ? violations.Count == 0 && run.HasOverflowed : isCut || run.HasOverflowed)
        {
            violations.Add(writer.TooMany(default, options.MaxViolations));
        }

        writer.Cut(writer.warnings, run.MaxWarnings, default);
        return new([.. violations], writer.warnings is null ? [] : [.. writer.warnings]);
    }

    /// <summary>Reads the <paramref name="span"/> entries before <paramref name="end"/>, first to last.</summary>
    private void Read(LogEntry[] log, int end, int span, in Scope scope)
    {
        // An entry knows where it starts, so siblings are found from the last to the first.
        var count = 0;
        for (var i = end - 1; i >= end - span; i -= log[i].Span + 1)
        {
            count++;
        }

        InlineArray8<int> few = default;
        var siblings = count <= 8 ? few[..count] : new int[count];
        for (var i = end - 1; i >= end - span; i -= log[i].Span + 1)
        {
            siblings[--count] = i;
        }

        for (var i = 0; i < siblings.Length && violations.Count <= limit; i++)
        {
            Read(log, siblings[i], scope);
        }
    }

    private void Read(LogEntry[] log, int index, Scope scope)
    {
        // Most entries wrap just one other, and those need no scope of their own.
        while (log[index] is { Op: not (LogOp.Failure or LogOp.Group or LogOp.Replay), Span: > 0 } && log[index - 1].Span == log[index].Span - 1)
        {
            Enter(ref scope, log[index--]);
        }

        ref var entry = ref log[index];
        if (++scope.Depth > 64 && !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            // Only a depth limit raised beyond what the stack holds leads here.
            violations.Add(new(Failure.TooDeep(wording.Options), scope.Site, root, wording));
            return;
        }

        switch (entry.Op)
        {
            case LogOp.Failure:
                Add((Failure)entry.Data!, entry, scope, []);
                return;
            case LogOp.Group:
                AddGroup(log, index, scope);
                return;
            case LogOp.Replay:
                var recording = (Recording)entry.Data!;
                if (scope.MustSee(recording.Tally) || (budget > 0 && !scope.IsForgiven))
                {
                    Read(recording.Entries, recording.Entries.Length, recording.Entries.Length, scope);
                }

                return;
            default:
                Enter(ref scope, entry);
                Read(log, index, entry.Span, scope);
                return;
        }
    }

    private void Enter(ref Scope scope, in LogEntry entry)
    {
        if (entry.Op == LogOp.Secrets)
        {
            scope.Secrets = (secrets ??= new(run)).In(entry.Source!, entry.Value.Boxed, scope.Secrets);
        }
        else
        {
            scope.Enter(entry, run);
        }
    }

    private readonly Violation TooMany(Site site, int max) =>
        new(Failure.Unfinished("too_many_errors", null, ("max", max)), site with { RuleMessage = null }, root, wording);

    /// <summary>Keeps the first of too many warnings or causes, and says that there were more.</summary>
    private readonly void Cut(List<Violation>? list, int max, in Site site)
    {
        if (list?.Count > max)
        {
            CollectionsMarshal.SetCount(list, max);
            list.Add(TooMany(site, max));
        }
    }

    private void AddGroup(LogEntry[] log, int index, Scope scope)
    {
        ref var entry = ref log[index];
        List<Violation> causes = [];
        var passed = sieve?.Passed;
        Read(log, index, entry.Span, scope.ForCauses(causes));
        scope.IsChosen |= passed != sieve?.Passed;
        Cut(causes, wording.Options.MaxViolations, scope.Site);
        scope.Site.PolicyName = entry.Source!.Kind == PolicyKind.Named ? entry.Source.Name : scope.Site.PolicyName;
        var failure = (Failure)entry.Data!;
        Add(entry.Number == 0 ? failure : failure with { Kind = FailureKind.Missing }, entry, scope, [.. causes], isGroup: true);
    }

    private void Add(Failure failure, in LogEntry entry, Scope scope, ImmutableArray<Violation> causes, bool isGroup = false)
    {
        budget--;
        var isWarning = failure.Kind == FailureKind.Warning || (failure.Kind == FailureKind.Ordinary && scope.IsWarning);
        if (scope.IsForgiven && failure.Kind != FailureKind.Unfinished)
        {
            return;
        }

        // A rule's key and message speak of its own verdict, not of input that never reached it.
        if (!isGroup && failure.Kind is FailureKind.Unfinished or FailureKind.Missing && failure.Origin is null)
        {
            var given = failure is { Key: "required", Path.IsDefault: true }
                ? MissingWording.At(
                    scope.Site.Location, scope.Context is null ? run.Options.ContextNames : [scope.Context])
                : null;
            scope.Key = given?.Key;
            scope.Site.RuleMessage = given is null ? null : RuleMessage.Of(given, null, null);
        }

        scope.Site.RuleMessage ??= failure.Origin as RuleMessage?;
        if (!failure.Path.IsDefault)
        {
            scope.Site.Follow(failure.Path);
        }

        var (source, value) = (entry.Source, entry.Value.Boxed);
        var violation = latest = failure.Origin is Violation origin
            ? origin.Below(scope.Site, scope.Key, scope.Secrets, wording)
            : new(failure, scope.Site, root, wording, source, scope.Key, value, causes, scope.Secrets, latest);
        var list = isWarning ? warnings ??= []
            : failure.Kind == FailureKind.Unfinished ? violations
            : scope.Causes ?? violations;
        if (sieve?.Passes(violation, scope.IsChosen) == false && list != scope.Causes)
        {
            return;
        }

        if (!scope.IsRepeated || !list.Exists(violation.SaysTheSameAs))
        {
            list.Add(violation);
        }
    }
}
