using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Attestor.Fluent.Coercion.Conversions.Numbers;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>A member of an enum, or a combination of flags, by name or by number. Undefined numbers are neither read nor written.</summary>
internal sealed partial class EnumScalar(Type type, EnumMembers members)
    : SpelledScalar<object>(Failures.Invalid("invalid_format.choice", ("choices", members.Names)))
{
    public EnumScalar(Type type)
        : this(type, new EnumMembers(type))
    {
    }

    // Regex.Escape also escapes spaces and "#", which the patterns of JSON Schema forbid.
    [GeneratedRegex(@"[\\^$.*+?()[\]{}|]")]
    private static partial Regex PatternSyntax { get; }

    public override Failure? FromText(string text, AttestOptions options, out object value) =>
        Take(Find(text, options.Exact), out value);

    public override void Write(Utf8JsonWriter json, object value) => MemberOf(value).Write(json);

    public override string ToText(object value) => MemberOf(value).Name;

    public override object ToWire(object value, AttestOptions options) => ToText(value);

    public override JsonObject ToJsonSchema()
    {
        if (!members.IsFlags)
        {
            return StringSchema("enum", new JsonArray([.. members.Names.Select(name => (JsonNode)name)]));
        }

        var flag = string.Join('|', members.Names.Select(name => PatternSyntax.Replace(name, @"\$0")));
        return StringSchema("pattern", $"^({(members.Of(0)?.Name == "0" ? "0|" : "")}({flag})(, ({flag}))*)$");
    }

    protected override bool TryReadUsual(ReadOnlySpan<byte> text, AttestOptions options, out object value) =>
        Take(members.Scan(text) ?? Find(text, options.Exact), out value) is null;

    protected override bool IsExact(string text) => Find(text, exact: true) is not null;

    protected override Failure? Read(string text, AttestOptions options, out object value) =>
        FromText(text, options, out value);

    protected override Failure? FromBareToken(ref Utf8JsonReader json, AttestOptions options, out object value) =>
        json.TokenType != JsonTokenType.Number || options.Exact ? Refuse(out value)
        : json.TryGetInt64(out var number) ? Take(members.Of(number), out value)
        : Take(Numbered(InvariantText.OfToken(ref json)), out value);

    protected override Failure? FromTyped(object raw, AttestOptions options, out object value) =>
        raw.GetType() == type ? Take(members.Of(EnumMembers.NumberOf(raw)), out value)
        : Take(options.Exact ? null : Numbered(InvariantText.OfNumber(raw)), out value);

    private static Int128? Integer(ReadOnlySpan<char> text) =>
        Int128.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private EnumMember MemberOf(object value) => members.Of(EnumMembers.NumberOf(value)) ?? throw new ArgumentException(
        $"The value is not one that {type.Name} defines, so it would not be read back. "
        + "Store a defined one, or add a member.");

    private EnumMember? Find(ReadOnlySpan<byte> utf8, bool exact)
    {
        Span<char> text = stackalloc char[UsualLength];
        return Find(text[..Encoding.UTF8.GetChars(utf8, text)], exact);
    }

    private EnumMember? Find(ReadOnlySpan<char> text, bool exact)
    {
        if (members.Find(text) is { } named)
        {
            return named;
        }

        if (exact)
        {
            return !members.IsFlags ? null
                : text is "0" && members.Of(0) is { Name: "0" } none ? none
                : Combine(text, text.Split(", "), exact);
        }

        text = text.Trim();
        return (members.IsFlags ? Combine(text, text.SplitAny(",|"), exact) : null)
            ?? members.Find(text)
            ?? (Integer(text) is { } number ? members.Of(number) : members.FindLoosely(text));
    }

    // A comma between digits is a decimal or group separator as likely as a list, so lists hold names only.
    private EnumMember? Combine(ReadOnlySpan<char> text, MemoryExtensions.SpanSplitEnumerator<char> parts, bool exact)
    {
        var all = Int128.Zero;
        foreach (var part in parts)
        {
            var name = exact ? text[part] : text[part].Trim();
            var flag = members.Find(name) ?? (exact || Integer(name) is not null ? null : members.FindLoosely(name));
            if (flag is null)
            {
                return null;
            }

            all |= flag.Number;
        }

        return members.Of(all);
    }

    private EnumMember? Numbered(string? plain) =>
        plain is not null && Integer(Numeral.Of(plain).ToInteger(maxDigits: 20)) is { } number
            ? members.Of(number)
            : null;

    private Failure? Take(EnumMember? member, out object value) =>
        member is null ? Refuse(out value) : Accept(member.Boxed, out value);
}
