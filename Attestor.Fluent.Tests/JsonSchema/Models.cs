namespace Attestor.Fluent.Tests.JsonSchema;

public enum Color
{
    Red,
    Green,
    Blue,
}

public sealed record Box<T>(T Value);

public sealed record Part(string? Code = null, int Size = 2);

public abstract record Figure(int? Rank);

public sealed record Circle(int? Rank, int Radius) : Figure(Rank);

public sealed record Square(int? Rank, string? Note) : Figure(Rank);

public sealed record Sample(
    string Name,
    string? Text,
    int? Number,
    List<string?>? Tags,
    Dictionary<string, int>? Scores,
    HashSet<int>? Codes,
    Part? Part,
    List<Part>? Parts,
    Figure? Figure,
    Sample? Next,
    Color Color = Color.Green,
    int Count = 3);
