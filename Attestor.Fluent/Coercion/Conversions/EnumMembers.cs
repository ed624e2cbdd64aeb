using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Text.Json.Serialization;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>The names and numbers of an enum. Numbers are widened to a type that holds those of every underlying type.</summary>
internal sealed class EnumMembers
{
    private readonly Dictionary<string, Int128> byName = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Int128?> byLooseName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Int128, string> byNumber = [];

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Trimming keeps every field of an enum that it keeps.")]
    public EnumMembers(Type type)
    {
        IsFlags = type.IsDefined(typeof(FlagsAttribute), inherit: false);
        var names = ImmutableArray.CreateBuilder<string>();
        foreach (var field in type.GetFields(BindingFlags.Public | BindingFlags.Static))
        {
            var name = field.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name ?? field.Name;
            var number = NumberOf(field.GetValue(null)!);
            if (byName.TryAdd(name, number))
            {
                names.Add(name);
            }
            else if (byName[name] != number)
            {
                throw new SchemaException($"Two members of {type.Name} are named \"{name}\". Give each its own [JsonStringEnumMemberName].");
            }

            byNumber.TryAdd(number, name);
            AddLoose(name, number);
            AddLoose(field.Name, number);
        }

        Names = names.ToImmutable();
    }

    public bool IsFlags { get; }

    /// <summary>The names that output uses, in the order declared.</summary>
    public ImmutableArray<string> Names { get; }

    public static Int128 NumberOf(object member) => ((Enum)member).GetTypeCode() == TypeCode.UInt64
        ? (Int128)Convert.ToUInt64(member, CultureInfo.InvariantCulture)
        : Convert.ToInt64(member, CultureInfo.InvariantCulture);

    public Int128? Find(string name) => byName.TryGetValue(name, out var number) ? number : null;

    /// <summary>The member with this name but for case, spaces, underscores and hyphens, if there is just one.</summary>
    public Int128? FindLoosely(string name) => byLooseName.GetValueOrDefault(Loosen(name));

    /// <summary>The name of a member, or the names of the flags that make up the number; null if it is undefined.</summary>
    public string? Spell(Int128 number)
    {
        if (byNumber.TryGetValue(number, out var name) || !IsFlags)
        {
            return name;
        }

        var names = new Stack<string>();
        var covered = Int128.Zero;
        foreach (var (bits, flag) in byNumber.OrderByDescending(member => (UInt128)member.Key))
        {
            if ((bits & ~number) == 0 && (bits & ~covered) != 0)
            {
                covered |= bits;
                names.Push(flag);
            }
        }

        return covered != number ? null : names.Count == 0 ? "0" : string.Join(", ", names);
    }

    // A leading hyphen stays, because it may be a sign.
    private static string Loosen(string name) => string.Concat(name.Where((c, at) => c is not (' ' or '_' or '-') || (c == '-' && at == 0)));

    private void AddLoose(string name, Int128 number)
    {
        var key = Loosen(name);
        byLooseName[key] = byLooseName.TryGetValue(key, out var other) && other != number ? null : number;
    }
}
