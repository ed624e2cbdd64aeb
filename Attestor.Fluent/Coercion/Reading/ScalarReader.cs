using System.Text.Json;
using Attestor.Fluent.Coercion.Conversions;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Reading;

internal sealed class ScalarReader(Scalar scalar, Type type) : ValueReader
{
    protected override bool TakesBlank => scalar.TakesBlank;

    public override bool TryReadPlain(ref Utf8JsonReader json, AttestOptions options, ref Slot slot) =>
        (json.TokenType is JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False
            || (json.TokenType == JsonTokenType.String && json.IsPlainText()))
        && scalar.TryFromJson(ref json, options, ref slot);

    protected override Outcome FromJson(ref Utf8JsonReader json, object? current, Intake intake) =>
        json.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray ? json.Refuse(scalar.Expected, intake)
        : scalar.BoxedFromJson(ref json, intake.Options, out var value) is { } failure ? Refuse(failure, json.Text(), intake)
        : new(value);

    protected override Outcome FromRaw(object raw, object? current, Intake intake) =>
        raw is FormNode form ? FromForm(form, intake)
        : scalar.BoxedFromValue(raw, intake.Options, out var value) is { } failure ? Refuse(failure, raw, intake)
        : new(value);

    /// <summary>A type that takes some blank text, as a character takes a space, calls the rest missing.</summary>
    private static Outcome Refuse(Failure failure, object raw, Intake intake) =>
        failure.Kind == FailureKind.Missing ? Outcome.Blank : intake.Fail(failure, raw);

    private Outcome FromForm(FormNode form, Intake intake)
    {
        if (form.Members.Count > 0)
        {
            return intake.Fail(scalar.Expected);
        }

        if (type == typeof(bool) && IsTicked(form.Values))
        {
            return new(true);
        }

        var text = form.Values[^1];
        return form.Values.Count > 1 && intake.Options.RejectUnknownKeys ? intake.Fail(Unreadable.DuplicateKey)
            : text is null ? default
            : !TakesBlank && string.IsNullOrWhiteSpace(text) ? Outcome.Blank
            : scalar.BoxedFromText(text, intake.Options, out var value) is { } failure ? Refuse(failure, text, intake)
            : new(value);
    }

    /// <summary>A checkbox with a hidden field sends both a yes and a no when it is ticked, in either order, and some servers join them.</summary>
    private bool IsTicked(IReadOnlyList<string?> values)
    {
        var pair = values is [{ } joined] ? joined.Split(',', 3) : values;
        return pair is [{ } first, { } second] && (Answer(first), Answer(second)) is (true, false) or (false, true);

        object? Answer(string text) =>
            string.IsNullOrWhiteSpace(text) ? (values.Count == 2 ? false : null)
            : scalar.BoxedFromText(text, AttestOptions.Default, out var value) is null ? value
            : null;
    }
}
