namespace Attestor.Fluent.Coercion.Sources;

/// <summary>The ways in which a form spells a list or a dictionary.</summary>
internal static class FormCollections
{
    /// <summary>Whether every key that goes further does so by a number, or by <c>[]</c>.</summary>
    public static bool IsList(FormNode node) => node.All(field => field.Key.IsAtEnd || IsItem(field.Key.Next));

    /// <summary>
    /// The items: the node's values, then those that an <c>Index</c> field names, then the numbered ones in ascending
    /// order, then those without an index. Null if it has any other member.
    /// </summary>
    /// <param name="node">The list, which is used up.</param>
    /// <param name="most">With more items than this, some are left out.</param>
    /// <param name="dropsBlank">
    /// Whether one empty value before all others is the hidden field of a multi-select.
    /// </param>
    public static List<FormNode>? TakeItems(FormNode node, int most, bool dropsBlank = false)
    {
        var values = node.Values();
        if (dropsBlank && values is [{ IsText: true, Value: "" }, ..] && values.Count(value => value.IsBlank) == 1)
        {
            values.RemoveAt(0);
        }

        var members = node.HasMembers ? InOrder(node.TakeMembers(most == int.MaxValue ? most : most + 1)) : [];
        return members is null ? null : [.. values.Where((_, i) => i <= most).Select(FormNode.Of), .. members];
    }

    /// <summary>
    /// The fields of a whole form whose keys begin with an index. Null if it has other fields, and either has none of
    /// those or may have no others.
    /// </summary>
    public static FormNode? TakeRootItems(FormNode form, bool rejectsOthers)
    {
        var items = new FormNode();
        var hasOthers = false;
        foreach (var field in form)
        {
            if (field.Key.TryStartAtItem())
            {
                items.Add(field);
            }
            else
            {
                hasOthers = true;
            }
        }

        return hasOthers && (rejectsOthers || !items.HasMembers) ? null : items;
    }

    /// <summary>Whether the node is a list of pairs, as in <c>map[0].Key=a&amp;map[0].Value=1</c>.</summary>
    public static bool IsListOfPairs(FormNode node) => node.HasMembers && node.ValueCount == 0 && node.All(field =>
    {
        var key = field.Key;
        var isIndex = Is(key.Take(), "Index");
        return key.IsAtEnd ? isIndex : Is(key.Next, "Key") || Is(key.Next, "Value");
    });

    /// <summary>The entries of a list of pairs; null if one of them has no key.</summary>
    public static List<KeyValuePair<string, object?>>? TakePairs(FormNode node, int most)
    {
        if (TakeItems(node, most) is not { } items)
        {
            return null;
        }

        List<KeyValuePair<string, object?>> pairs = new(items.Count);
        foreach (var item in items)
        {
            FormNode? key = null, value = null;
            foreach (var field in item)
            {
                (Is(field.Key.Take(), "Key") ? key ??= new() : value ??= new()).Add(field);
            }

            if (key?.Only?.Value is not { } name)
            {
                return null;
            }

            pairs.Add(new(Descriptors.Collections.Text(name), value));
        }

        return pairs;
    }

    private static bool Is(ReadOnlySpan<char> step, string name) =>
        step.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool IsItem(ReadOnlySpan<char> step) => FormKey.IsIndex(step) || step is FormKey.Unindexed;

    private static List<FormNode>? InOrder(List<KeyValuePair<string, FormNode>> members)
    {
        static bool IsIndexField(KeyValuePair<string, FormNode> member) =>
            Is(member.Key, "Index") && !member.Value.HasMembers;

        Dictionary<string, int> named = new(StringComparer.OrdinalIgnoreCase);
        foreach (var index in members.Where(IsIndexField).SelectMany(member => member.Value.Values()))
        {
            named.TryAdd(Descriptors.Collections.Text(index.Value), named.Count);
        }

        members.RemoveAll(IsIndexField);
        if (members.Exists(member => !IsItem(member.Key) && !named.ContainsKey(member.Key)))
        {
            return null;
        }

        // Indexes are compared as text, so that they may have any number of digits.
        return
        [
            .. members
                .Select(member => (member.Key, Digits: member.Key.TrimStart('0'), Node: member.Value))
                .OrderBy(item => named.GetValueOrDefault(item.Key, int.MaxValue))
                .ThenBy(item => item.Key == FormKey.Unindexed ? int.MaxValue : item.Digits.Length)
                .ThenBy(item => item.Digits, StringComparer.Ordinal)
                .Select(item => item.Node),
        ];
    }
}
