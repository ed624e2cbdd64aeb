using System.Text;

namespace Attestor.Fluent.Services;

/// <summary>What a service tells its listeners. Derive a record for each outcome: <c>record ItemAdded(Item Item) : Notification</c>.</summary>
public abstract record Notification
{
    /// <summary>The messages that the service had collected when it published this. They are no part of equality.</summary>
    public ImmutableArray<ServiceMessage> Messages { get; internal init; } = [];

    /// <summary>Whether the other is of the same type. A derived record adds its own members.</summary>
    public virtual bool Equals(Notification? other) => other is not null && EqualityContract == other.EqualityContract;

    /// <inheritdoc/>
    public override int GetHashCode() => EqualityContract.GetHashCode();

    /// <summary>Prints the messages, if there are any.</summary>
    protected virtual bool PrintMembers(StringBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.AppendJoin(", ", Messages);
        return !Messages.IsEmpty;
    }
}
