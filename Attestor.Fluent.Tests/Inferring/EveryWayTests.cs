using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Attestor.Fluent.Tests.Validation;
using RangeAttribute = System.ComponentModel.DataAnnotations.RangeAttribute;

namespace Attestor.Fluent.Tests.Inferring;

public class EveryWayTests(Way way) : EveryWay(way)
{
    [Test]
    public void The_annotations_of_members_hold()
    {
        var schema = Inferred.Of<Derived>();

        Expect(schema, new() { Code = "a", Again = "a" }, "");
        Expect(
            schema,
            new() { Code = "no", Size = 3, Part = new(0) },
            "size:odd part.weight:between code:custom_validation again:equal_to");
        Expect(schema, new() { Again = "a" }, "code:required again:equal_to");
    }

    [Test]
    public void A_class_and_a_struct_are_asked_about_themselves()
    {
        Expect(Inferred.Of<Derived>(), new() { Code = "a", Again = "a", Size = 4 }, "size:invalid");
        Expect(Inferred.Of<Part>(), new(7), ":invalid");
        Expect(Inferred.Of<Part>(), new(8), "weight:custom_validation");
    }

    [Test]
    public void Chosen_paths_have_their_annotations() => Expect(
        Inferred.Of<Derived>(),
        new() { Size = 3, Part = new(0) },
        "part.weight:between",
        options: new() { Paths = ["part.weight"] });

    public static ValidationResult Refuse(object value, ValidationContext context) =>
        value is "no" or 8 && context.ObjectInstance is Base or Part ? new("Refused.") : null;

    private readonly record struct Part(
        [Range(1, 9), CustomValidation(typeof(EveryWayTests), nameof(Refuse))] int Weight)
        : IValidatableObject
    {
        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Weight == 7 ? [new("Seven.")] : [];
    }

    private class Base
    {
        [Required(ErrorMessage = "Give it.")]
        [CustomValidation(typeof(EveryWayTests), nameof(Refuse))]
        public string? Code { get; set; }

        [Compare(nameof(Code))]
        public string? Again { get; set; }

        public string Initial => Code[..1];

        public string Old
        {
            set => Code = value;
        }

        [JsonInclude]
        protected string Hidden { get; set; } = "";
    }

    private sealed class Derived : Base, IValidatableObject
    {
        [Odd]
        public int Size { get; set; }

        public Part? Part { get; set; }

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Size == 4 ? [new("Four.", [nameof(Size)])] : [];
    }

    [AttributeUsage(AttributeTargets.Property)]
    private sealed class OddAttribute : ValidationAttribute
    {
        public override bool IsValid(object value) => value is not 3;
    }
}
