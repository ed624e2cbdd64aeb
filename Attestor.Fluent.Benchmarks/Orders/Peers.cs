using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using FluentValidation;
using Validot;

namespace Attestor.Fluent.Benchmarks.Orders;

/// <summary>The rules of <see cref="OrderSchema"/>, as each peer would have them.</summary>
internal static class Peers
{
    public static bool ByHand(Order order)
    {
        static bool Filled(string? text, int max) => !string.IsNullOrWhiteSpace(text) && text.Length <= max;
        var isValid = order is { Priority: >= 1 and <= 5, Total: > 0, Discount: >= 0, Address: { Zip.Length: >= 4 and <= 10, Country.Length: 2 }, Lines.Count: > 0 }
            && order.Discount <= order.Total && Filled(order.Number, 20) && Filled(order.Customer, 80)
            && Filled(order.Address.Street, 100) && Filled(order.Address.City, 60);
        for (var i = 0; isValid && i < order.Lines.Count; i++)
        {
            isValid = order.Lines[i] is { Quantity: >= 1 and <= 100, Price: > 0 } line && Filled(line.Sku, 20);
        }

        return isValid;
    }

    /// <summary>DataAnnotations does not go into nested objects, so they are visited here.</summary>
    public static List<ValidationResult> ByAnnotations(Order order)
    {
        List<ValidationResult> results = order.Discount <= order.Total && order.Lines.Count > 0 ? [] : [new("The totals or lines are wrong.")];
        foreach (var part in order.Lines.Prepend<object>(order.Address).Prepend(order))
        {
            System.ComponentModel.DataAnnotations.Validator.TryValidateObject(part, new(part), results, validateAllProperties: true);
        }

        return results;
    }

    public static Validot.IValidator<Order> ValidotValidator() => Validot.Validator.Factory.Create<Order>(order => order
        .Member(x => x.Number, number => number.NotWhiteSpace().MaxLength(20))
        .Member(x => x.Customer, customer => customer.NotWhiteSpace().MaxLength(80))
        .Member(x => x.Priority, priority => priority.BetweenOrEqualTo(1, 5))
        .Member(x => x.Total, total => total.GreaterThan(0m))
        .Member(x => x.Discount, discount => discount.GreaterThanOrEqualTo(0m))
        .Rule(x => x.Discount <= x.Total)
        .Member(x => x.Address, address => address
            .Member(x => x.Street, street => street.NotWhiteSpace().MaxLength(100))
            .Member(x => x.City, city => city.NotWhiteSpace().MaxLength(60))
            .Member(x => x.Zip, zip => zip.LengthBetween(4, 10))
            .Member(x => x.Country, country => country.ExactLength(2)))
        .Member(x => x.Lines, lines => lines.NotEmptyCollection().AsCollection(line => line
            .Member(x => x.Sku, sku => sku.NotWhiteSpace().MaxLength(20))
            .Member(x => x.Quantity, quantity => quantity.BetweenOrEqualTo(1, 100))
            .Member(x => x.Price, price => price.GreaterThan(0m)))));
}

internal sealed class OrderValidator : AbstractValidator<Order>
{
    public OrderValidator()
    {
        RuleFor(x => x.Number).NotEmpty().MaximumLength(20);
        RuleFor(x => x.Customer).NotEmpty().MaximumLength(80);
        RuleFor(x => x.Priority).InclusiveBetween(1, 5);
        RuleFor(x => x.Total).GreaterThan(0);
        RuleFor(x => x.Discount).GreaterThanOrEqualTo(0).Must((order, discount) => discount <= order.Total);
        RuleFor(x => x.Address).NotNull().SetValidator(new InlineValidator<Address>
        {
            address => address.RuleFor(x => x.Street).NotEmpty().MaximumLength(100),
            address => address.RuleFor(x => x.City).NotEmpty().MaximumLength(60),
            address => address.RuleFor(x => x.Zip).NotNull().Length(4, 10),
            address => address.RuleFor(x => x.Country).NotNull().Length(2),
        });
        RuleFor(x => x.Lines).NotEmpty();
        RuleForEach(x => x.Lines).NotNull().SetValidator(new InlineValidator<Line>
        {
            line => line.RuleFor(x => x.Sku).NotEmpty().MaximumLength(20),
            line => line.RuleFor(x => x.Quantity).InclusiveBetween(1, 100),
            line => line.RuleFor(x => x.Price).GreaterThan(0),
        });
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Order))]
internal sealed partial class OrderContext : JsonSerializerContext;
