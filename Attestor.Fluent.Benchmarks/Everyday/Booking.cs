using FluentValidation;

namespace Attestor.Fluent.Benchmarks.Everyday;

public enum Board
{
    RoomOnly,
    Breakfast,
    Full,
}

/// <summary>
/// An entity with the rules that applications have: conditions, a guard, a dictionary and an Or of lambdas.
/// </summary>
public sealed record Booking(
    string Guest,
    int Adults,
    Board Board,
    string? Diet,
    decimal Price,
    decimal Deposit,
    bool IsMember,
    DateOnly Arrives,
    DateOnly Leaves,
    Dictionary<string, decimal> Extras)
{
    public static Booking Sample() => new(
        "Ann Lee", 2, Board.Full, "vegan", 840, 100, IsMember: true, new(2027, 5, 1), new(2027, 5, 8),
        new() { ["parking"] = 35, ["spa"] = 60 });

    public static SchemaBuilder<Booking> Chain() => EntitySchema<Booking>
        .Attribute(x => x.Guest).NotBlank().MaxLength(60)
        .Attribute(x => x.Adults).AtLeast(1).AtMost(4).When(booking => booking.Board != Board.RoomOnly)
        .Attribute(x => x.Board).DefinedEnum()
        .Attribute(x => x.Diet).NotBlank().When(booking => booking.Board == Board.Full)
        .Attribute(x => x.Price).GreaterThan(0).Guard().Validate(price => price < 50_000, "implausible")
        .Attribute(x => x.Deposit).AtLeast(0)
        .Attribute(x => x.IsMember)
        .Attribute(x => x.Arrives)
        .Attribute(x => x.Leaves).GreaterThan(x => x.Arrives)
        .Attribute(x => x.Extras).Each(Policy.For<decimal>().AtLeast(0))
        .Ensure(Policy.Of<Booking>(IsPaidFor, "small_deposit")
            | Policy.Of<Booking>(booking => booking.IsMember, "no_member"));

    public static InlineValidator<Booking> Validator()
    {
        var rules = new InlineValidator<Booking>();
        rules.RuleFor(x => x.Guest).NotEmpty().MaximumLength(60);
        rules.RuleFor(x => x.Adults).GreaterThanOrEqualTo(1)
            .LessThanOrEqualTo(4).When(booking => booking.Board != Board.RoomOnly, ApplyConditionTo.CurrentValidator);
        rules.RuleFor(x => x.Board).IsInEnum();
        rules.RuleFor(x => x.Diet).NotEmpty().When(booking => booking.Board == Board.Full);
        rules.RuleFor(x => x.Price).Cascade(CascadeMode.Stop).GreaterThan(0).Must(price => price < 50_000);
        rules.RuleFor(x => x.Deposit).GreaterThanOrEqualTo(0);
        rules.RuleFor(x => x.Leaves).GreaterThan(x => x.Arrives);
        rules.RuleFor(x => x.Extras).NotNull().Must(extras => extras.Values.All(price => price >= 0));
        rules.RuleFor(x => x).Must(booking => IsPaidFor(booking) || booking.IsMember);
        return rules;
    }

    public bool IsValidByHand()
    {
        var passes = !string.IsNullOrWhiteSpace(Guest) && Guest.Length <= 60
            && Adults >= 1 && (Board == Board.RoomOnly || Adults <= 4)
            && Enum.IsDefined(Board)
            && (Board != Board.Full || !string.IsNullOrWhiteSpace(Diet))
            && Price is > 0 and < 50_000 && Deposit >= 0
            && Leaves > Arrives;
        if (!passes || Extras is null)
        {
            return false;
        }

        foreach (var price in Extras.Values)
        {
            passes &= price >= 0;
        }

        return passes && (IsPaidFor(this) || IsMember);
    }

    private static bool IsPaidFor(Booking booking) => booking.Deposit * 4 >= booking.Price;
}
