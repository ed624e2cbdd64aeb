using System.Diagnostics;
using Attestor.Fluent.Benchmarks.Orders;

namespace NativeAot;

internal static class Timing
{
    private const int Rounds = 15, Calls = 200_000;

    public static void Print()
    {
        var (schema, order) = (OrderSchema.Build(), Order.Sample());
        List<(double Nanoseconds, long Bytes)> rounds = [];
        while (rounds.Count < Rounds)
        {
            var (start, bytes) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
            for (var i = 0; i < Calls; i++)
            {
                schema.ValidateOrThrow(order);
            }

            rounds.Add((Stopwatch.GetElapsedTime(start).TotalNanoseconds / Calls, (GC.GetAllocatedBytesForCurrentThread() - bytes) / Calls));
        }

        var median = rounds.Order().ElementAt(Rounds / 2);
        Console.WriteLine($"A valid order: {median.Nanoseconds:F0} ns, {median.Bytes} B (the median of {Rounds} rounds)");
    }
}
