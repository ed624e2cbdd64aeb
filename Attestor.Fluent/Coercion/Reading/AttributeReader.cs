using System.Text.Json;
using Attestor.Fluent.Coercion.Sources;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Validation.Running;

namespace Attestor.Fluent.Coercion.Reading;

/// <summary>Takes one attribute from raw value to stored value: conversion, normalizers, writer.</summary>
/// <param name="attribute">The attribute.</param>
/// <param name="constructorType">The type that the constructor takes for it, if that is narrower than the member's.</param>
/// <param name="readers">Where its reader comes from, on first use.</param>
internal sealed class AttributeReader(AttributeDescriptor attribute, Type? constructorType, ValueReaders readers)
{
    private readonly Coercer? writer = attribute.Writer;
    private readonly bool isPlain = attribute.Writer is null && attribute.Settings.Normalizers.IsEmpty && constructorType is null;
    private readonly bool isReadOnly = attribute.IsReadOnly, isCreateOnly = attribute.IsCreateOnly;
    private readonly bool readsStoredType = attribute.InputType == attribute.ValueType;
    private ValueReader? reader;

    public AttributeDescriptor Attribute => attribute;

    /// <summary>Whether the writer has an answer to null, which also stands for an absent value.</summary>
    public bool WritesNull { get; } = attribute is { IsStrict: true, Writer.TakesNull: true };

    public ValueReader Reader => reader ??= readers.For(
        readsStoredType ? attribute.Shape with { Type = constructorType ?? attribute.ValueType } : attribute.WriterShape,
        attribute.Nesting,
        TypeNames.Of(attribute.Owner, attribute.MemberName));

    /// <summary>Whether the member, and the constructor's parameter for it, can be null.</summary>
    public bool TakesNull { get; } =
        attribute.IsNullable && (constructorType is not { IsValueType: true } || Nullable.GetUnderlyingType(constructorType) is not null);

    /// <summary>Whether input may write it. An update that changes the subtype creates the attributes that the old one lacks.</summary>
    public bool IsWritable(object? updated) => !isReadOnly && !(isCreateOnly && attribute.Member.DeclaringType!.IsInstanceOfType(updated));

    public void Read(ref Utf8JsonReader json, int cell, object? entity, Intake intake)
    {
        ref var target = ref intake.Cells[cell];
        if (target.State == CellState.Absent && Reader.TryReadPlain(ref json, intake.Options, ref target.Value))
        {
            target.State = isPlain ? CellState.Stored : CellState.Converted;
            return;
        }

        Take(intake.Remarks.Count, Reader.Read(ref json, Merged(entity, intake), intake), cell, intake);
    }

    public void Read(FormNode form, int cell, object? entity, Intake intake)
    {
        ref var target = ref intake.Cells[cell];
        if (form.Only is { IsText: true, IsInvariant: false, Value: string text } && target.State == CellState.Absent
            && Reader.TryReadPlain(text, intake.Options, ref target.Value))
        {
            target.State = isPlain ? CellState.Stored : CellState.Converted;
        }
        else if (entity is null && IsEmptySection(form, intake.Options))
        {
            Take(intake.Remarks.Count, Outcome.Blank, cell, intake);
        }
        else
        {
            Read((object)form, cell, entity, intake);
        }
    }

    public void Read(object? raw, int cell, object? entity, Intake intake)
    {
        var (remarks, failures) = (intake.Remarks.Count, intake.Failures);
        raw = Raw.Fetch(raw);
        var isStored = !Nulls.IsNull(raw) && raw is not (FormNode or DBNull or JsonElement) && attribute.Shape.Underlying.IsInstanceOfType(raw);

        // A value of the stored type is taken as it is where the writer could make nothing of it.
        var isFinished = isStored && !readsStoredType
            && ((Reader is NoSchemaReader && !attribute.InputType.IsInstanceOfType(raw)) || !attribute.Nesting.Schemas.IsEmpty);
        var outcome = isFinished ? default : Reader.Read(raw, Merged(entity, intake), intake);
        if (isStored && !readsStoredType && outcome is { Flaw: not null, IsBlank: false } && intake.Remarks.Count == remarks)
        {
            (isFinished, intake.Failures) = (true, failures);
        }

        if (Take(remarks, isFinished ? new(raw) : outcome, cell, intake) && isFinished)
        {
            intake.Cells[cell].State = CellState.Stored;
        }
    }

    /// <summary>Turns a converted value into the stored one.</summary>
    /// <param name="cell">Holds the one, and then the other or a flaw.</param>
    /// <param name="entity">The entity being updated; null at creation.</param>
    /// <param name="intake">The call.</param>
    public void Write(ref Cell cell, object? entity, Intake intake)
    {
        var input = Normalized(cell.Value.Boxed);
        object? value;
        try
        {
            value = writer is not null && (input is not null || WritesNull) ? writer.Apply(entity, input) : input;
        }
        catch (Exception error) when (Unreadable.IsRefusal(error))
        {
            cell.Fail(intake.Refuse(error, input));
            return;
        }

        if (value is JudgedValue judged)
        {
            intake.Warn(judged.Verdict, attribute);
            if (!judged.Verdict.IsValid)
            {
                cell.Fail(intake.Refuse(judged.Verdict, input));
                return;
            }

            value = judged.Value;
        }

        if (!TakesNull && Nulls.IsNull(value))
        {
            cell.Fail(intake.Fail(Unreadable.Required).Flaw);
        }
        else
        {
            cell.Store(value);
        }
    }

    /// <summary>Whether the cell was given null, or text that comes to null, and the default replaces that.</summary>
    public bool IsNullWithDefault(in Cell cell) =>
        attribute.TakesNullAsDefault && cell.State != CellState.Absent && Normalized(cell.Value.Boxed) is null;

    /// <summary>Whether <c>BlankAsNull</c> leaves nothing of the text, where null is not allowed and there is a default to take.</summary>
    public bool IsBlankWithDefault(in Cell cell) =>
        attribute.HasDefault && !TakesNull && !WritesNull && cell.Value.Boxed is string text && Normalized(text) is null;

    /// <summary>
    /// A browser sends the fields of a section that was left out, and an outer join gives its columns.
    /// </summary>
    private bool IsEmptySection(FormNode form, AttestOptions options) =>
        form.HasMembers && Reader.IsEntity && (attribute.IsNullable || attribute.IsOptional || attribute.HasDefault)
        && IsEmpty(form, options);

    private static bool IsEmpty(FormNode form, AttestOptions options) =>
        form.All(field => field.IsBlank || field.IsNullText(options));

    private object? Normalized(object? value)
    {
        foreach (var normalize in attribute.Settings.Normalizers)
        {
            value = value is string text ? normalize(text) : value;
        }

        return value;
    }

    /// <summary>The value that a nested object of a patch is merged into.</summary>
    private object? Merged(object? entity, Intake intake) =>
        entity is not null && intake.Purpose == Purpose.Patch && readsStoredType && attribute.Owner.IsInstanceOfType(entity)
        && attribute.StoredIn(entity) is var stored && !Nulls.IsNull(stored) ? stored : null;

    /// <returns>Whether the cell has the outcome's value.</returns>
    private bool Take(int remarksBefore, Outcome outcome, int index, Intake intake)
    {
        intake.Remarks.Within(remarksBefore, LogScope.Of(attribute));
        ref var cell = ref intake.Cells[index];
        if (cell.State != CellState.Absent)
        {
            intake.Forget(cell.Flaw);
            if (intake.Options.RejectUnknownKeys)
            {
                intake.Forget(outcome.Flaw);
                outcome = intake.Fail(Unreadable.DuplicateKey);
            }
        }

        cell.Value.Set(outcome.Value);
        cell.Flaw = outcome.IsBlank ? null
            : writer is null || outcome.Flaw?.Parts is null ? outcome.Flaw
            : outcome.Flaw.AsForeign();
        cell.State = outcome.IsBlank ? CellState.Blank
            : outcome.Flaw is not null ? CellState.Flawed
            : isPlain && outcome.Value is not null ? CellState.Stored
            : CellState.Converted;
        return outcome.Flaw is null;
    }
}
