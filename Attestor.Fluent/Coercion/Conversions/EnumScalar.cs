using System.Globalization;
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
        members.Find(text) is { } number ? Accept(Box(number), out value) : base.FromText(text, options, out value);

    public override string ToText(object value) => members.Spell(EnumMembers.NumberOf(value))
        ?? throw new ArgumentException($"The value is not one that {type.Name} defines, so it would not be read back. Store a defined one, or add a member.");

    public override JsonObject ToJsonSchema()
    {
        if (!members.IsFlags)
        {
            return StringSchema("enum", new JsonArray([.. members.Names.Select(name => (JsonNode)name)]));
        }

        var flag = string.Join('|', members.Names.Select(name => PatternSyntax.Replace(name, @"\$0")));
        return StringSchema("pattern", $"^({(members.Spell(0) == "0" ? "0|" : "")}({flag})(, ({flag}))*)$");
    }

    protected override bool IsExact(string text) =>
        members.IsFlags && (text == members.Spell(0) || text.Split(", ").All(name => members.Find(name) is not null));

    protected override Failure? Read(string text, AttestOptions options, out object value)
    {
        if (!members.IsFlags)
        {
            return Take(Find(text), out value);
        }

        // A comma between digits is a decimal or group separator as likely as a list, so lists hold names only.
        Int128? all = 0;
        foreach (var part in text.AsSpan().SplitAny(',', '|'))
        {
            if ((all |= FindName(text[part].Trim())) is null)
            {
                break;
            }
        }

        return Take(all ?? Find(text), out value);
    }

    protected override Failure? FromBareToken(ref Utf8JsonReader json, AttestOptions options, out object value) =>
        FromNumber(json.TokenType == JsonTokenType.Number ? InvariantText.OfToken(ref json) : null, options, out value);

    protected override Failure? FromTyped(object raw, AttestOptions options, out object value) =>
        raw.GetType() == type ? Take(EnumMembers.NumberOf(raw), out value) : FromNumber(InvariantText.OfNumber(raw), options, out value);

    private static Int128? Integer(string? text) =>
        Int128.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number : null;

    private Int128? Find(string text) => members.Find(text) ?? Integer(text) ?? members.FindLoosely(text);

    private Int128? FindName(string text) => members.Find(text) ?? (Integer(text) is null ? members.FindLoosely(text) : null);

    private Failure? FromNumber(string? number, AttestOptions options, out object value) =>
        Take(options.Exact || number is null ? null : Integer(Numeral.Of(number).ToInteger(maxDigits: 20)), out value);

    private Failure? Take(Int128? number, out object value) =>
        number is { } found && members.Spell(found) is not null ? Accept(Box(found), out value) : Refuse(out value);

    private object Box(Int128 number) => Enum.ToObject(type, unchecked((long)number));
}
