using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Nodes;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Queries;

/// <summary>Asks the validator what a followed policy says about null.</summary>
internal static class NullVerdicts
{
    public static bool Passes(PolicyDescriptor policy, ImmutableArray<string> contexts, AttestOptions options)
    {
        var run = Run.Rent(options, stopAtFirst: false);
        NullCheck.Of(policy, contexts)?.Check(run);
        var passes = run.IsValid;
        run.Return();
        return passes;
    }
}
