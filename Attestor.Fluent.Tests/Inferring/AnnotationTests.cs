using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Attestor.Fluent.Tests.JsonSchema;
using Attestor.Fluent.Tests.Validation;
using Microsoft.Extensions.DependencyInjection;
using RangeAttribute = System.ComponentModel.DataAnnotations.RangeAttribute;

namespace Attestor.Fluent.Tests.Inferring;

public class AnnotationTests
{
    [Test]
    public void Standard_attributes_have_the_keys_and_the_translations_of_the_built_in_rules()
    {
        var report = Inferred.Of<Standard>().Validate(new(" ", "a", 0, 0, "b", "c", [], "d"), Inferred.German);

        report.Outline().ShouldBe(
            "name:not_blank code:length count:at_least price:between "
            + "mail:email tag:matches sizes:min_count unit:one_of");
        report.Messages[3].ShouldBe("Price muss zwischen 0,01 und 99,5 liegen.");
    }

    [Test]
    public void Standard_attributes_are_exported()
    {
        const string Valid = "{ 'name': 'a', 'code': 'ab', 'count': 1, 'price': 1, "
            + "'mail': 'a@b', 'tag': '', 'sizes': [1], 'unit': 'kg' }";
        (string Old, string New)[] faults =
        [
            ("'a',", "' ',"), ("'name': 'a',", ""), ("'ab'", "'abcde'"), ("'count': 1", "'count': 0"),
            ("'price': 1", "'price': 100"), ("a@b", "a@"), ("''", "'x1'"), ("[1]", "[]"), ("'kg'", "null"),
        ];
        var schema = Inferred.Of<Standard>();

        schema.ShouldAgree(
            [Valid, Valid.Replace("''", "'12'")], [.. faults.Select(fault => Valid.Replace(fault.Old, fault.New))]);
        schema.ToJsonSchema().Omissions.ShouldBeEmpty();
    }

    [Test]
    public void Standard_attributes_can_filter_a_query()
    {
        Row[] rows =
            [new(1, null, null), new(1, "a", "a"), new(1, "a", null), new(1, "ab", "ab"), new(0.4m, null, null)];

        rows.AsQueryable().Where(Inferred.Of<Row>().ToExpression(meaning: QueryMeaning.Database)).ShouldBe(rows[..2]);
    }

    [Test]
    public void A_valid_value_costs_no_allocation()
    {
        var schema = Inferred.Of<Standard>();
        var value = new Standard("a", "ab", 1, 1, "a@b", "12", [1], "kg");
        Enumerable.Range(0, 2_100).Count(_ => schema.Validate(value).IsValid).ShouldBe(2_100);

        // The runtime itself allocates now and then, when it recompiles a method.
        Enumerable.Range(0, 5).Min(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            schema.Validate(value);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }).ShouldBe(0);
    }

    [Test]
    public void A_number_beyond_the_type_of_the_bounds_is_out_of_range() =>
        Inferred.Of<Wide>().Validate(new(long.MaxValue, "99999999999", "x"))
            .Outline().ShouldBe("number:between text:between day:between");

    [Test]
    public void A_pattern_that_takes_too_long_is_a_violation() =>
        Inferred.Of<Slow>().Validate(new(new string('a', 64) + "!")).Outline().ShouldBe("text:timeout");

    [Test]
    public void A_confirmation_must_be_given_and_be_the_same_whatever_else_is_missing()
    {
        var schema = Inferred.Of<Signup>();

        schema.Take("{ 'newPassword': 'a', 'again': 'b' }").Messages
            .ShouldBe(["Age is required.", "Again must be the same as New password."]);
        schema.Take("{ 'newPassword': 'a' }").Outline().ShouldBe("age:required again:equal_to");
        schema.Take("{ 'age': 1 }").Outline().ShouldBe("");
    }

    [Test]
    public void An_attributes_own_message_has_the_label_and_the_settings() =>
        Inferred.Of<Worded>().Take("{ 'unitPrice': 0, 'note': 'long' }").Messages.ShouldBe(
            ["Give the Order code.", "Unit price: 1 to 9", "Remark is longer than 2.", "Say how many."]);

    [Test]
    public void Resources_are_read_in_the_culture_of_each_call()
    {
        var schema = Inferred.Of<Translated>();
        var value = new Translated(null, "long", 1);

        schema.Validate(value, Inferred.English).Messages.ShouldBe(["Town is wrong", "Town is wrong", "Town is wrong"]);
        schema.Validate(value, Inferred.German)
            .Messages.ShouldBe(["Ort ist falsch", "Ort ist falsch", "Ort ist falsch"]);
        Inferred.Of<Needed>().Take("{}", Inferred.German).Messages.ShouldBe(["Name ist falsch"]);
    }

    [Test]
    public void Descriptions_are_kept()
    {
        var schema = Inferred.Of<Worded>().Descriptor;

        schema.Parts.Notes.Description.ShouldBe("An order.");
        schema.Attributes.Select(attribute => attribute.Settings.Notes.Description)
            .ShouldBe(["As printed.", null, "Free text.", null]);
    }

    [Test]
    public void Another_attribute_is_called_with_the_entity_the_member_and_the_services()
    {
        using var services = new ServiceCollection().AddSingleton(new List<string> { "taken" }).BuildServiceProvider();
        var report = Inferred.Of<Custom>().Validate(new("taken", 1), new() { Services = services });

        report.Outline().ShouldBe("userName:free seatCount:even");
        report.Messages.ShouldBe(["UserName (User name) is taken at 1.", "The field Seat count is invalid."]);
    }

    [Test]
    public void An_attribute_that_takes_only_the_value_does_not_wait_for_the_others() =>
        Inferred.Of<Custom>().Take("{ 'seatCount': 1 }").Outline().ShouldBe("userName:required seatCount:even");

    [Test]
    public void A_message_that_repeats_a_secret_is_not_shown() => EntitySchema<Login>.Infer()
        .Attribute(x => x.Pin).Sensitive().Build()
        .Validate(new("hunter2"), Inferred.English)
        .Messages.ShouldBe(["Pin does not satisfy the rule \"custom_validation\"."]);

    [Test]
    public void The_message_of_a_comparison_has_both_labels() =>
        Inferred.Of<Change>().Take("{ 'newPin': 1, 'newPinAgain': 2 }")
            .Messages.ShouldBe(["New pin again is not New pin."]);

    [TestCase("ab", 1, 2, "")]
    [TestCase("ab", 2, 1, "from:invalid to:invalid :invalid")]
    [TestCase("no", 2, 1, ":custom_validation")]
    [TestCase(null, 2, 1, "guest:required")]
    [TestCase("a", 2, 1, "guest:min_length")]
    [TestCase("ab", 2, -1, "to:positive")]
    public void An_object_is_asked_about_itself_after_its_members_and_its_attributes(
        string guest, int from, int to, string expected) =>
        Inferred.Of<Stay>().Validate(new(guest, from, to)).Outline().ShouldBe(expected);

    [Test]
    public void What_an_object_throws_on_valid_members_is_not_hidden() =>
        Should.Throw<DivideByZeroException>(() => Inferred.Of<Stay>().Validate(new("ab", 0, 1)));

    [Test]
    public void An_ignored_member_does_not_keep_an_object_from_being_asked() =>
        EntitySchema<Stay>.Infer().Ignore(x => x.Guest).Build().Validate(new("a", 2, 1)).Messages
            .ShouldBe(["Not in order.", "Not in order.", "Stay of {key}"]);

    [Test]
    public void Nor_does_one_that_is_ignored_after_its_schema_is_included() =>
        EntitySchema<Stay>.Define().Include(Inferred.Of<Stay>()).Ignore(x => x.Guest).Build()
            .Validate(new(null, 2, 1)).Outline().ShouldBe("from:invalid to:invalid :invalid");

    [Test]
    public void An_override_replaces_the_attribute_of_its_kind_and_keeps_the_others()
    {
        var schema = Inferred.Of<Lower>();

        schema.Validate(new() { Code = "abcd", Size = 0 }).Outline().ShouldBe("size:between");
        schema.Validate(new() { Code = "", Size = 1 }).Outline().ShouldBe("code:not_blank");
    }

    [Test]
    public void Annotations_count_only_when_asked_for_and_run_before_the_chains_rules()
    {
        var chain = EntitySchema<Lower>.Attribute(x => x.Code).Validate(code => code.Length > 9, "short");

        chain.Build().Validate(new() { Code = "abcdef" }).Outline().ShouldBe("code:short");
        chain.Annotations().Annotations().Build().Validate(new() { Code = "abcdef" }).Outline()
            .ShouldBe("code:max_length code:short");
        chain.Annotations().Build().Validate(new()).Outline().ShouldBe("code:required");
    }

    [Test]
    public void An_attribute_that_could_only_throw_is_a_mistake() =>
        Should.Throw<SchemaException>(() => Inferred.Of<Misplaced>()).Message
            .ShouldBe("Misplaced.Count has a StringLengthAttribute that cannot work. Correct it: It is only for text.");

    public static class Texts
    {
        public static string Town => IsGerman ? "Ort" : "Town";

        public static string Wrong => IsGerman ? "{0} ist falsch" : "{0} is wrong";

        private static bool IsGerman => CultureInfo.CurrentUICulture.Name == "de";

        public static ValidationResult Welcome(object stay) =>
            stay is Stay { Guest: "no" } ? new("Not welcome.") : null;

        public static ValidationResult Echo(string pin) => pin is null ? null : new($"{pin} is too easy.");
    }

    private sealed record Standard(
        [Required] string? Name,
        [StringLength(4, MinimumLength = 2)] string Code,
        [Range(1, int.MaxValue)] int Count,
        [Range(0.01, 99.5)] decimal Price,
        [EmailAddress] string Mail,
        [RegularExpression("1[02]")] string Tag,
        [MinLength(1)] List<int> Sizes,
        [AllowedValues("kg", "g")] string? Unit);

    private sealed record Row(
        [Range(0.5, 9.0)] decimal Price, [MaxLength(1)] string? Code, [property: Compare("Code")] string? Again);

    private sealed record Wide(
        [Range(1, 9)] long Number,
        [Range(1, 9)] string Text,
        [Range(typeof(DateTime), "2020-01-01", "2021-01-01")] string Day);

    private sealed record Slow([RegularExpression("(a+)+(?=b)", MatchTimeoutInMilliseconds = 1)] string Text);

    private sealed record Signup(int Age, string? NewPassword, [property: Compare("NewPassword")] string? Again);

    [System.ComponentModel.Description("An order.")]
    private sealed record Worded(
        [Required(ErrorMessage = "Give the {0}.")]
        [Display(Name = "Order code", Description = "As printed.")] string Code,
        [Range(1, 9, ErrorMessage = "{0}: {1} to {2}")] int UnitPrice,
        [MaxLength(2, ErrorMessage = "{label} is longer than {max}.")]
        [property: DisplayName("Remark"), System.ComponentModel.Description("Free text.")] string Note,
        [Required(ErrorMessage = "Say how many.")] int Count);

    private sealed record Translated(
        [Display(Name = "Town", ResourceType = typeof(Texts))]
        [Required(ErrorMessageResourceName = "Wrong", ErrorMessageResourceType = typeof(Texts))] string? A,
        [Display(Name = "Town", ResourceType = typeof(Texts))]
        [MaxLength(1, ErrorMessageResourceName = "Wrong", ErrorMessageResourceType = typeof(Texts))] string B,
        [Display(Name = "Town", ResourceType = typeof(Texts))]
        [Even(ErrorMessageResourceName = "Wrong", ErrorMessageResourceType = typeof(Texts))] int C);

    private sealed record Needed(
        [Required(ErrorMessageResourceName = "Wrong", ErrorMessageResourceType = typeof(Texts))] string Name);

    private sealed record Custom([Free] string UserName, [Even] int SeatCount);

    private sealed record Login([CustomValidation(typeof(Texts), nameof(Texts.Echo))] string? Pin);

    private sealed record Change(
        int NewPin, [property: Compare("NewPin", ErrorMessage = "{0} is not {1}.")] int NewPinAgain);

    [CustomValidation(typeof(Texts), nameof(Texts.Welcome))]
    private sealed record Stay([Required, MinLength(2)] string? Guest, int From, [Positive] int To) : IValidatableObject
    {
        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(To);
            yield return ValidationResult.Success;
            if (To / From == 0)
            {
                yield return new("Not in order.", [nameof(From), nameof(To)]);
                yield return new($"{validationContext.DisplayName} of {{key}}");
            }
        }
    }

    private class Upper
    {
        [Required]
        [MaxLength(2)]
        public virtual string? Code { get; set; }
    }

    [MetadataType(typeof(Buddy))]
    private sealed class Lower : Upper
    {
        [MaxLength(4)]
        public override string? Code { get; set; }

        public int Size { get; set; }
    }

    private sealed class Buddy
    {
        [Range(1, 9)]
        public object Size { get; set; }
    }

    private sealed record Misplaced([StringLength(3)] int Count);

    [AttributeUsage(AttributeTargets.Parameter)]
    private sealed class EvenAttribute : ValidationAttribute
    {
        public override bool IsValid(object value) => value is null || (value is int number && number % 2 == 0);
    }

    [AttributeUsage(AttributeTargets.Parameter)]
    private sealed class PositiveAttribute : ValidationAttribute
    {
        public override bool IsValid(object value) => value is > 0;
    }

    [AttributeUsage(AttributeTargets.Parameter)]
    private sealed class FreeAttribute : ValidationAttribute
    {
        protected override ValidationResult IsValid(object value, ValidationContext context) =>
            context.GetRequiredService<List<string>>().Contains(value)
                ? new($"{context.MemberName} ({context.DisplayName}) is taken at "
                    + $"{((Custom)context.ObjectInstance).SeatCount}.")
                : ValidationResult.Success;
    }
}
