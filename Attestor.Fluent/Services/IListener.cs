using System.Diagnostics.CodeAnalysis;

namespace Attestor.Fluent.Services;

/// <summary>An object that listens to services. Implement <see cref="IListener{TNotification}"/> once for each notification that it handles.</summary>
[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.Interfaces)]
public interface IListener;

/// <summary>Handles one type of notification, and the types that derive from it.</summary>
/// <typeparam name="TNotification">That type.</typeparam>
public interface IListener<in TNotification> : IListener
    where TNotification : Notification
{
    /// <summary>Handles a notification. The service waits for it, and an exception leaves the run.</summary>
    Task HandleAsync(TNotification notification, CancellationToken cancellationToken);
}
