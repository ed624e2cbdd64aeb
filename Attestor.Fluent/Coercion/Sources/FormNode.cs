using System.Runtime.InteropServices;

namespace Attestor.Fluent.Coercion.Sources;

/// <summary>
/// The fields of a form whose keys have led to one place. Whether that is a value, an object or a list is its reader's
/// choice. A reader sorts the fields into further nodes, which uses this one up, so no key is followed further than
/// the schema goes.
/// </summary>
internal sealed class FormNode
{
    /// <summary>Tag helpers send the name of each number and date field under this key.</summary>
    private const string InvariantMarker = "__Invariant";

    private FormField? first, last;

    /// <summary>How many keys end here.</summary>
    public int ValueCount { get; private set; }

    /// <summary>Whether any key goes further.</summary>
    public bool HasMembers { get; private set; }

    /// <summary>The one field, if there is no other and its key ends here.</summary>
    public FormField? Only => ValueCount == 1 && !HasMembers ? first : null;

    public static FormNode Of(FormField field)
    {
        var node = new FormNode();
        node.Add(field);
        return node;
    }

    /// <summary>Null if there are more pairs than <paramref name="most"/>.</summary>
    public static FormNode? Of(IEnumerable<KeyValuePair<string, string?>> pairs, long most)
    {
        var root = new FormNode();
        HashSet<string?>? invariant = null;
        foreach (var (key, value) in pairs)
        {
            if (--most < 0)
            {
                return null;
            }

            if (key == InvariantMarker)
            {
                (invariant ??= new(StringComparer.OrdinalIgnoreCase)).Add(value);
            }
            else
            {
                root.Add(new(key ?? "", value, isText: true));
            }
        }

        for (var field = root.first; field is not null && invariant is not null; field = field.Next)
        {
            field.IsInvariant = invariant.Contains(field.Key.Text);
        }

        return root;
    }

    public void Add(FormField field)
    {
        field.Next = null;
        last?.Next = field;
        first ??= field;
        last = field;
        ValueCount += field.Key.IsAtEnd ? 1 : 0;
        HasMembers |= !field.Key.IsAtEnd;
    }

    /// <summary>Goes through the fields. The current one may be added to another node.</summary>
    public Enumerator GetEnumerator() => new(first);

    public bool All(Func<FormField, bool> test)
    {
        var field = first;
        while (field is not null && test(field))
        {
            field = field.Next;
        }

        return field is null;
    }

    /// <summary>Whether it can be read as an object: any value of its own is blank.</summary>
    public bool IsObject() => ValueCount == 0 || All(field => !field.Key.IsAtEnd || field.IsBlank);

    /// <summary>The fields whose keys end here, in order, without those that a nearer spelling outranks.</summary>
    public List<FormField> Values()
    {
        List<FormField> values = new(ValueCount);
        foreach (var field in this)
        {
            if (field.Key.IsAtEnd && (values.Count == 0 || field.Distance <= values[0].Distance))
            {
                if (values.Count > 0 && field.Distance < values[0].Distance)
                {
                    values.Clear();
                }

                values.Add(field);
            }
        }

        return values;
    }

    /// <summary>
    /// Sorts the fields by their next step, in order of first appearance, and stops at one member more than
    /// <paramref name="most"/>. Each item without an index is a member named <c>[]</c>.
    /// </summary>
    public List<KeyValuePair<string, FormNode>> TakeMembers(int most)
    {
        List<KeyValuePair<string, FormNode>> members = [];
        Dictionary<string, FormNode> byName = [];
        UnindexedItem? unindexed = null;
        foreach (var field in this)
        {
            if (field.Key.IsAtEnd || members.Count > most)
            {
                continue;
            }

            var name = field.Key.Take().ToString();
            ref var member = ref CollectionsMarshal.GetValueRefOrAddDefault(byName, name, out var isKnown);
            if (name == FormKey.Unindexed && !(unindexed ??= new()).Takes(field.Key))
            {
                isKnown = false;
            }

            if (!isKnown)
            {
                members.Add(new(name, member = new()));
            }

            member!.Add(field);
        }

        return members;
    }

    public struct Enumerator(FormField? next)
    {
        public FormField Current { get; private set; } = null!;

        public bool MoveNext()
        {
            Current = next!;
            next = next?.Next;
            return Current is not null;
        }
    }

    /// <summary>The keys of the item being filled. A key that it has already begins the next.</summary>
    private sealed class UnindexedItem
    {
        private HashSet<string> keys = [];

        public bool Takes(FormKey rest)
        {
            var key = rest.LeadsIntoList() ? null : string.Join('[', rest.Steps());
            if (key is null || keys.Add(key))
            {
                return true;
            }

            keys = [key];
            return false;
        }
    }
}
