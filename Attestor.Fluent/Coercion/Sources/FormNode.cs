using System.Runtime.InteropServices;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Sources;

/// <summary>The pairs of a form or query string as a tree. Whether a node is a value, an object or a list is its reader's choice.</summary>
internal sealed class FormNode
{
    /// <summary>The name under which an item without an index, as in <c>lines[][sku]</c>, is among the members.</summary>
    private const string Unindexed = "[]";

    private List<string?>? values;
    private List<KeyValuePair<string, FormNode>>? members;
    private Dictionary<string, FormNode>? byName;
    private FormNode? lastUnindexed;

    /// <summary>The number of the pair that gave the last of the values.</summary>
    private int lastPair;

    /// <summary>The texts given for exactly this key, with or without a final <c>[]</c>, in order.</summary>
    public IReadOnlyList<string?> Values => values ?? (IReadOnlyList<string?>)[];

    /// <summary>The children by their names as sent, in order of first appearance. Each item without an index is named <c>[]</c>.</summary>
    public IReadOnlyList<KeyValuePair<string, FormNode>> Members => members ?? (IReadOnlyList<KeyValuePair<string, FormNode>>)[];

    private int Count => (values?.Count ?? 0) + (members?.Count ?? 0);

    /// <returns>The limit that the pairs pass, if any; <paramref name="root"/> is then incomplete.</returns>
    public static Failure? Parse(IEnumerable<KeyValuePair<string, string?>> pairs, AttestOptions options, out FormNode root)
    {
        root = new();
        List<string?> steps = [];
        var number = 0;
        foreach (var (key, value) in pairs)
        {
            FormKey.Split(key ?? "", steps);
            if (steps.Count > options.MaxDepth)
            {
                return Failure.TooDeep(options);
            }

            if (!root.TryAdd(CollectionsMarshal.AsSpan(steps), value, ++number, options.MaxItems))
            {
                return Failure.TooManyItems(options);
            }
        }

        return null;
    }

    /// <summary>This node as a list: its values, then its indexed children in ascending order, then those without an index.</summary>
    /// <returns>False if it has a child with any other name.</returns>
    public bool TryGetItems(out IReadOnlyList<FormNode> items)
    {
        if (Members.Any(member => member.Key != Unindexed && !IsIndex(member.Key)))
        {
            items = [];
            return false;
        }

        // Indexes are compared as text, so that they may have any number of digits.
        var children = Members
            .Select(member => (Digits: member.Key.TrimStart('0'), Node: member.Value))
            .OrderBy(child => child.Digits == Unindexed ? int.MaxValue : child.Digits.Length)
            .ThenBy(child => child.Digits, StringComparer.Ordinal);
        items = [.. Values.Select(value => new FormNode { values = [value] }), .. children.Select(child => child.Node)];
        return true;
    }

    /// <summary>Takes over what was sent under another spelling of this node's key.</summary>
    public void Absorb(FormNode other)
    {
        for (Queue<(FormNode, FormNode)> pending = new([(this, other)]); pending.TryDequeue(out var next);)
        {
            var (kept, absorbed) = next;

            // The value that was sent last stays last, as it is the one that wins.
            (kept.values ??= []).InsertRange(kept.values.Count - (kept.lastPair > absorbed.lastPair ? 1 : 0), absorbed.Values);
            kept.lastPair = Math.Max(kept.lastPair, absorbed.lastPair);
            foreach (var (name, child) in absorbed.Members)
            {
                pending.Enqueue((name == Unindexed ? kept.AddChild(name) : kept.Member(name), child));
            }
        }
    }

    private static bool IsIndex(string name) => name.Length > 0 && !name.AsSpan().ContainsAnyExceptInRange('0', '9');

    private bool TryAdd(ReadOnlySpan<string?> steps, string? value, int pair, int maxItems)
    {
        var node = this;
        for (; steps is not ([] or [null]); steps = steps[1..])
        {
            var child = steps[0] is { } name ? node.Member(name) : node.UnindexedItem(steps[1..]);
            if (node.Count > maxItems)
            {
                return false;
            }

            node = child;
        }

        (node.values ??= new(1)).Add(value);
        node.lastPair = pair;
        return node.Count <= maxItems;
    }

    private FormNode Member(string name) => CollectionsMarshal.GetValueRefOrAddDefault(byName ??= [], name, out _) ??= AddChild(name);

    /// <summary>The item being filled, or a new one if that already has a value at <paramref name="steps"/>.</summary>
    private FormNode UnindexedItem(ReadOnlySpan<string?> steps)
    {
        var node = lastUnindexed;
        for (; node is not null && steps is [var step, ..]; steps = steps[1..])
        {
            node = step is null ? null : node.byName?.GetValueOrDefault(step);
        }

        return lastUnindexed is null || node?.values is not null ? lastUnindexed = AddChild(Unindexed) : lastUnindexed;
    }

    private FormNode AddChild(string name)
    {
        var child = new FormNode();
        (members ??= []).Add(new(name, child));
        return child;
    }
}
