using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Services;

/// <summary>
/// Who hears a run of a service. They are called one at a time, in the order in which they subscribed, for their type of
/// notification and the types that derive from it. Immutable: every step returns a new list.
/// </summary>
public sealed class Listeners
{
    private readonly ImmutableArray<Subscription> subscriptions;

    /// <summary>Creates an empty list.</summary>
    public Listeners()
        : this([])
    {
    }

    private Listeners(ImmutableArray<Subscription> subscriptions) => this.subscriptions = subscriptions;

    /// <summary>Subscribes a delegate to one type of notification.</summary>
    public Listeners On<TNotification>(Action<TNotification> handle)
        where TNotification : Notification
    {
        ArgumentNullException.ThrowIfNull(handle);
        return On<TNotification>((notification, _) =>
        {
            handle(notification);
            return Task.CompletedTask;
        });
    }

    /// <summary>Subscribes an asynchronous delegate, which the service waits for, to one type of notification.</summary>
    public Listeners On<TNotification>(Func<TNotification, Task> handle)
        where TNotification : Notification
    {
        ArgumentNullException.ThrowIfNull(handle);
        return On<TNotification>((notification, _) => handle(notification));
    }

    /// <inheritdoc cref="On{TNotification}(Func{TNotification, Task})"/>
    public Listeners On<TNotification>(Func<TNotification, CancellationToken, Task> handle)
        where TNotification : Notification
    {
        ArgumentNullException.ThrowIfNull(handle);
        return new(subscriptions.Add(new(typeof(TNotification), (notification, cancellation) => handle((TNotification)notification, cancellation))));
    }

    /// <summary>Subscribes an object to every notification for which it is an <see cref="IListener{TNotification}"/>.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public Listeners With(IListener listener)
    {
        ArgumentNullException.ThrowIfNull(listener);
        var faces = Array.FindAll(
            listener.GetType().GetInterfaces(), face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IListener<>));
        return faces.Length > 0
            ? new(subscriptions.AddRange(faces.Select(face => Subscribe(listener, face))))
            : throw new ArgumentException(
                $"{TypeNames.Of(listener.GetType())} handles nothing. Implement IListener<T> for each notification.", nameof(listener));
    }

    internal async Task NotifyAsync(Notification notification, CancellationToken cancellation)
    {
        foreach (var subscription in subscriptions.Where(subscription => subscription.Type.IsInstanceOfType(notification)))
        {
            await subscription.Handle(notification, cancellation).ConfigureAwait(false);
        }
    }

    // A cast to IListener<T> would go by the type that a notification is declared as, and miss the one that it has.
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicMethods, typeof(IListener<>))]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The dependency keeps the interface's one method.")]
    private static Subscription Subscribe(IListener listener, Type face)
    {
        var handle = MethodInvoker.Create(face.GetMethods().Single());
        return new(face.GenericTypeArguments[0], (notification, cancellation) => (Task)handle.Invoke(listener, notification, cancellation)!);
    }

    private sealed record Subscription(Type Type, Func<Notification, CancellationToken, Task> Handle);
}
