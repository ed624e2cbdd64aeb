using System.Text.Json;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>
/// The members of one object in a patch that another member replaces. They are not read, since each merge costs as much
/// as the value that it merges into, however short the member is.
/// </summary>
/// <param name="identify">What a name stands for, or null if nothing is merged under it; and how near it is.</param>
/// <param name="comparer">Says whether two names stand for the same.</param>
internal sealed class Superseded(
    Func<string, (object? Key, KeyDistance Distance)> identify, IEqualityComparer<object>? comparer = null)
{
    private readonly Dictionary<object, (int Ordinal, KeyDistance Distance)> winners = new(comparer);
    private readonly HashSet<int> ordinals = [];

    public bool Contains(int ordinal) => ordinals.Contains(ordinal);

    /// <summary>Looks through the object at whose start the reader stands.</summary>
    public Superseded Among(Utf8JsonReader ahead)
    {
        for (var ordinal = 0; ahead.Read() && ahead.TokenType == JsonTokenType.PropertyName; ordinal++)
        {
            var name = ahead;
            if (ahead.Read() && ahead.TokenType == JsonTokenType.StartObject && !name.HasLoneSurrogate())
            {
                Note(name.Text(), ordinal);
            }

            ahead.Skip();
        }

        return this;
    }

    /// <summary>
    /// Looks through the members, and keeps up to the given number, as a lazy source is only read once.
    /// </summary>
    public Superseded Among(ref IEnumerable<KeyValuePair<string, object?>> members, long most)
    {
        members = [.. members.TakeWhile((_, count) => count <= most)];
        foreach (var (ordinal, member) in members.Index())
        {
            Note(member.Key ?? "", ordinal);
        }

        return this;
    }

    private void Note(string name, int ordinal)
    {
        if (identify(name) is not ({ } key, var distance))
        {
            return;
        }

        var isRepeated = winners.TryGetValue(key, out var known);
        var wins = !isRepeated || distance <= known.Distance;
        winners[key] = wins ? (ordinal, distance) : known;
        if (isRepeated)
        {
            ordinals.Add(wins ? known.Ordinal : ordinal);
        }
    }
}
