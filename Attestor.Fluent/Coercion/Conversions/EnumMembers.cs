using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json.Serialization;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>The names and numbers of an enum. Numbers are widened to hold those of every underlying type.</summary>
internal sealed class EnumMembers
{
    // A prime, so that both consecutive numbers and single bits spread out.
    private const int RecentCount = 131;
    private const int MostToScan = 16;
    private const int MostOnStack = 256;

    private readonly Type type;
    private readonly Dictionary<string, EnumMember> byName = new(StringComparer.Ordinal);
    private readonly Dictionary<string, EnumMember?> byLooseName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Int128, EnumMember> byNumber = [];
    private readonly EnumMember?[] recent = new EnumMember?[RecentCount];
    private readonly EnumMember[] declared;
    private readonly int longestName;
    private EnumMember[]? descending;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Trimming keeps every field of a kept enum.")]
    public EnumMembers(Type type, Func<FieldInfo, string>? nameOf = null)
    {
        this.type = type;
        IsFlags = type.IsDefined(typeof(FlagsAttribute), inherit: false);
        List<EnumMember> members = [];
        Dictionary<string, EnumMember?> byBareName = new(StringComparer.OrdinalIgnoreCase);
        foreach (var field in type.GetFields(BindingFlags.Public | BindingFlags.Static))
        {
            var name = nameOf?.Invoke(field) ?? NameOf(field);
            var boxed = field.GetValue(null)!;
            var member = new EnumMember(name, NumberOf(boxed), boxed);
            if (byName.TryAdd(name, member))
            {
                members.Add(member);
            }
            else if (byName[name].Number != member.Number)
            {
                throw new SchemaException(
                    $"Two members of {type.Name} are named \"{name}\". Give each its own [JsonStringEnumMemberName].");
            }

            byNumber.TryAdd(member.Number, member);
            longestName = Math.Max(longestName, Math.Max(name.Length, field.Name.Length));
            AddLoose(byLooseName, name, member);
            AddLoose(byLooseName, field.Name, member);

            // An identifier such as _1st has its underscore only for the compiler.
            AddLoose(byBareName, name == field.Name ? name.Trim('_') : name, member);
        }

        foreach (var (name, member) in byBareName)
        {
            byLooseName.TryAdd(name, member);
        }

        byLooseName.Remove("");
        declared = [.. members];
        Names = [.. members.Select(member => member.Name)];
    }

    public bool IsFlags { get; }

    /// <summary>The names that output uses, in the order declared.</summary>
    public ImmutableArray<string> Names { get; }

    /// <summary>The name of a member, unless a conversion gives it another.</summary>
    public static string NameOf(FieldInfo field) =>
        field.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name ?? field.Name;

    public static Int128 NumberOf(object member) => Type.GetTypeCode(member.GetType()) switch
    {
        TypeCode.Int32 => (Int128)(int)member,
        TypeCode.Byte => (byte)member,
        TypeCode.SByte => (sbyte)member,
        TypeCode.Int16 => (short)member,
        TypeCode.UInt16 => (ushort)member,
        TypeCode.UInt32 => (uint)member,
        TypeCode.UInt64 => (ulong)member,
        TypeCode.Char => (char)member,
        _ => (long)member,
    };

    /// <summary>The member of a small enum with just this name. A large one is quicker to search by hash.</summary>
    public EnumMember? Scan(ReadOnlySpan<byte> name)
    {
        foreach (var member in declared.Length <= MostToScan ? declared : [])
        {
            if (name.SequenceEqual(member.Utf8Name))
            {
                return member;
            }
        }

        return null;
    }

    public EnumMember? Find(ReadOnlySpan<char> name) =>
        byName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var member) ? member : null;

    /// <summary>The only member with this name but for case, and for separators inside it.</summary>
    public EnumMember? FindLoosely(ReadOnlySpan<char> name)
    {
        var key = longestName <= MostOnStack ? stackalloc char[longestName] : new char[longestName];
        return Loosen(name, key) is { } length
            && byLooseName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key[..length], out var member)
                ? member
                : null;
    }

    /// <summary>The member with this number, or the flags that make it up; null if it is undefined.</summary>
    public EnumMember? Of(Int128 number)
    {
        // Threads may overwrite each other's entries, which only costs a second look.
        ref var slot = ref recent[(ulong)number % RecentCount];
        if (slot is { } known && known.Number == number)
        {
            return known;
        }

        var member = byNumber.GetValueOrDefault(number) ?? (IsFlags ? Combine(number) : null);
        return member is null ? null : slot = member;
    }

    /// <summary>
    /// Copies a name without its spaces, and without the underscores and hyphens inside it. One at either end stays,
    /// because it may be a sign, as in the grade B-.
    /// </summary>
    /// <returns>The length of the key; null if it does not fit.</returns>
    private static int? Loosen(ReadOnlySpan<char> name, Span<char> key)
    {
        var (first, last) = (name.IndexOfAnyExcept(' ', '_', '-'), name.LastIndexOfAnyExcept(' ', '_', '-'));
        var length = 0;
        for (var at = 0; at < name.Length; at++)
        {
            if (name[at] == ' ' || (name[at] is '_' or '-' && at > first && at < last))
            {
                continue;
            }

            if (length == key.Length)
            {
                return null;
            }

            key[length++] = name[at];
        }

        return length;
    }

    private static void AddLoose(Dictionary<string, EnumMember?> table, string name, EnumMember member)
    {
        var buffer = new char[name.Length];
        var key = new string(buffer, 0, Loosen(name, buffer)!.Value);
        table[key] = table.TryGetValue(key, out var other) && other?.Number != member.Number ? null : member;
    }

    private EnumMember? Combine(Int128 number)
    {
        var names = new Stack<string>();
        var covered = Int128.Zero;
        foreach (var flag in descending ??= [.. byNumber.Values.OrderByDescending(flag => (UInt128)flag.Number)])
        {
            if ((flag.Number & ~number) == 0 && (flag.Number & ~covered) != 0)
            {
                covered |= flag.Number;
                names.Push(flag.Name);
            }
        }

        return covered == number
            ? new(names.Count == 0 ? "0" : string.Join(", ", names), number, Enum.ToObject(type, (long)number))
            : null;
    }
}
