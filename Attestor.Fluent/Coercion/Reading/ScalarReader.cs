using System.Globalization;
using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Reads a single value by the conversions of its type.</summary>
internal class ScalarReader(Scalar scalar, Type type) : ValueReader
{
    private readonly bool takesBlank = scalar.TakesBlank;
    private readonly bool isText = type == typeof(string);

    public override bool HasParts => scalar.TakesAnyJson;

    protected override bool TakesBlank => takesBlank;

    public sealed override bool TryReadPlain(ref Utf8JsonReader json, AttestOptions options, ref Slot slot) =>
        (json.TokenType is JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False
            || (json.TokenType == JsonTokenType.String && (isText ? !json.HasLoneSurrogate() : json.IsPlainText())))
        && !json.IsNullText(options) && scalar.TryFromJson(ref json, options, ref slot);

    public sealed override bool TryReadPlain(string text, AttestOptions options, ref Slot slot) =>
        (isText || !string.IsNullOrWhiteSpace(text)) && !options.IsNullText(text)
        && scalar.TryFromText(text, options, ref slot);

    public sealed override bool MayBeSeveral(FormField field, AttestOptions options) =>
        field.Value is string text && JoinedItems.MayBeSeveral(text, scalar, type, OptionsFor(field, options));

    protected override Outcome FromNull() => new(scalar.FromNull());

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake) =>
        json.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray ? FromStructure(ref json, intake)
        : scalar.BoxedFromJson(ref json, intake.Options, out var value) is { } failure
            ? Refuse(failure, json.Text(), intake)
        : new(value);

    protected override Outcome FromRaw(object raw, object? current, Intake intake)
    {
        if (raw is FormNode { HasMembers: false } form)
        {
            return FromForm(form, intake);
        }

        if (raw is FormNode)
        {
            return scalar.TakesAnyJson ? ReadAsJson(raw, null, intake) : intake.Fail(scalar.Expected);
        }

        return scalar.BoxedFromValue(raw, intake.Options, out var value) is not { } failure ? new(value)
            : scalar.TakesAnyJson && raw is System.Collections.IEnumerable and not string && !type.IsInstanceOfType(raw)
                ? ReadAsJson(raw, null, intake)
            : Refuse(failure, raw, intake);
    }

    /// <summary>A type that takes some blank text, as a character takes a space, calls the rest missing.</summary>
    private static Outcome Refuse(Failure failure, object? raw, Intake intake) =>
        failure.Kind == FailureKind.Missing ? Outcome.Blank : intake.Fail(failure, raw);

    private static AttestOptions OptionsFor(FormField field, AttestOptions options) =>
        field.IsInvariant ? options with { InputCulture = CultureInfo.InvariantCulture } : options;

    private Outcome FromStructure(ref Utf8JsonReader json, Intake intake)
    {
        if (!scalar.TakesAnyJson)
        {
            return json.Refuse(scalar.Expected, intake);
        }

        var own = json;
        json.SkipValue(intake);
        return intake.IsStopped ? Outcome.Unknown
            : scalar.BoxedFromJson(ref own, intake.Options, out var value) is { } failure
                ? Refuse(failure, null, intake)
            : new(value);
    }

    private Outcome FromForm(FormNode form, Intake intake)
    {
        if (!intake.AdmitsItem(form.ValueCount - 1))
        {
            return Outcome.Unknown;
        }

        if (type == typeof(bool) && IsTicked(form.Values()))
        {
            return new(true);
        }

        var field = form.Only ?? form.Values()[^1];
        return form.ValueCount > 1 && intake.Options.RejectUnknownKeys ? intake.Fail(Unreadable.DuplicateKey)
            : !field.IsText || field.Value is not string text ? Read(field.Value, null, intake)
            : intake.Options.IsNullText(text) ? default
            : !takesBlank && field.IsBlank ? Outcome.Blank
            : scalar.BoxedFromText(text, OptionsFor(field, intake.Options), out var value) is { } failure
                ? Refuse(failure, text, intake)
            : new(value);
    }

    /// <summary>
    /// A checkbox with a hidden field sends both a yes and a no when it is ticked, in either order, and some servers
    /// join them.
    /// </summary>
    private bool IsTicked(List<FormField> fields)
    {
        var pair = fields switch
        {
            [{ IsText: true, Value: string joined }] => joined.Split(',', 3),
            [{ IsText: true, Value: string one }, { Value: string other }] => [one, other],
            _ => [],
        };
        return pair is [var first, var second] && (Answer(first), Answer(second)) is (true, false) or (false, true);

        object? Answer(string text) =>
            string.IsNullOrWhiteSpace(text) ? (fields.Count == 2 ? false : null)
            : scalar.BoxedFromText(text, AttestOptions.Default, out var value) is null ? value
            : null;
    }
}
