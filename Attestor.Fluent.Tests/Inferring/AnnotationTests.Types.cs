using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using RangeAttribute = System.ComponentModel.DataAnnotations.RangeAttribute;

namespace Attestor.Fluent.Tests.Inferring;

// The types under test.
public partial class AnnotationTests
{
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

    private sealed record Table(DayOfWeek Day, List<Row> Rows);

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
