using System.Globalization;
using Attestor.Fluent.Benchmarks.Orders;

namespace Attestor.Fluent.Benchmarks.Cases;

/// <summary>The same order from sources that no peer reads.</summary>
public class OtherInput : OrderCase
{
    private IReadOnlyDictionary<string, object?> dictionary = null!;
    private KeyValuePair<string, string>[] form = [];

    [GlobalSetup]
    public void Prepare()
    {
        dictionary = Schema.Serialize(Order.Sample());
        form = [.. dictionary.SelectMany(member => Flatten(member.Key, member.Value))];
        Agree(true, Dictionary(), Form());
    }

    [Benchmark]
    public bool Dictionary() => Schema.Parse(dictionary).IsValid;

    [Benchmark]
    public bool Form() => Schema.ParseForm(form).IsValid;

    private static IEnumerable<KeyValuePair<string, string>> Flatten(string key, object? value) => value switch
    {
        IReadOnlyDictionary<string, object?> members => members.SelectMany(member => Flatten($"{key}.{member.Key}", member.Value)),
        IEnumerable<object?> items => items.SelectMany((item, i) => Flatten($"{key}[{i}]", item)),
        _ => [new(key, Convert.ToString(value, CultureInfo.InvariantCulture)!)],
    };
}
