using System.Text;
using System.Text.Json.Serialization;

namespace Attestor.Fluent.Services;

/// <summary>The standard notification of failure: the parameters were invalid, the service gave up, or an escaped step threw.</summary>
public sealed record Invalid : Notification
{
    internal Invalid()
    {
    }

    /// <summary>What was wrong with the parameters, or what an escaped <see cref="InvalidException"/> carried; otherwise empty.</summary>
    public ImmutableArray<Violation> Violations { get; internal init; } = [];

    /// <summary>What an escaped step threw, for the log; otherwise null. It is left out of <c>ToString</c> and of JSON.</summary>
    [JsonIgnore]
    public Exception? Exception { get; internal init; }

    /// <inheritdoc/>
    protected override bool PrintMembers(StringBuilder builder) => base.PrintMembers(builder);
}
