using Attestor.Fluent.Benchmarks.Orders;

namespace Attestor.Fluent.Benchmarks.Cases;

/// <summary>The contestants, each built once.</summary>
public abstract class OrderCase
{
    private protected EntitySchema<Order> Schema { get; } = OrderSchema.Build();

    private protected OrderValidator Fluent { get; } = new();

    private protected Validot.IValidator<Order> Specification { get; } = Peers.ValidotValidator();

    /// <summary>Keeps a contestant from winning with the wrong answer.</summary>
    internal static void Agree<T>(T expected, params T[] answers)
    {
        if (!Array.TrueForAll(answers, answer => Equals(answer, expected)))
        {
            throw new InvalidOperationException($"Expected {expected} from every contestant, but got {string.Join(", ", answers)}.");
        }
    }
}
