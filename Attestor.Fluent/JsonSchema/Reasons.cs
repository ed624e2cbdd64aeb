namespace Attestor.Fluent.JsonSchema;

/// <summary>Why a check is left out.</summary>
internal static class Reasons
{
    public const string Function = "It is a function.";
    public const string Projection = "It checks what a function makes of the value.";
    public const string Condition = "It depends on a When or Unless.";
    public const string Guard = "A guard that only warns may skip it.";
    public const string NoKeywords = "The rule has no JSON Schema keywords for this value.";
    public const string Annotation = "Validators need not check a format, so it cannot be negated.";
    public const string Loop = "It leads back to itself inside Or, Xor or Not.";
    public const string Writer = "It checks the value after its writer or normalizers.";
    public const string Reader = "It checks the value before its reader.";
    public const string Refusal = "The writer, a normalizer or the type's own parser may refuse a value of the right form.";
    public const string NotInDocument = "The value that it checks is not in the document.";
    public const string Absent = "It is not known whether the value that stands in for an absent one passes the rules.";
    public const string Merged = "It checks the value after the patch is merged in.";
    public const string Set = "It checks the set after its duplicates are dropped.";
    public const string Spellings = "Items that differ in JSON may be equal values.";
    public const string Subtype = "The document does not tell whether the value is of that type.";
    public const string NoSchema = "No schema is followed here, so the form of the value is not known.";
    public const string NumericKeys = "The range and precision of a number cannot be checked in a key.";
}
