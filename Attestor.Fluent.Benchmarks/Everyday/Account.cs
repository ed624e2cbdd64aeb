using FluentValidation;

namespace Attestor.Fluent.Benchmarks.Everyday;

/// <summary>A mutable class, with a set, a condition block, a context and a projection.</summary>
public class Account
{
    public const string Context = "signup";

    public string Login { get; set; } = "annlee";

    public bool IsBusiness { get; set; } = true;

    public string? Company { get; set; } = "Lee & Daughters";

    public string? TaxNumber { get; set; } = "DE123456789";

    public int Age { get; set; } = 41;

    public HashSet<string> Roles { get; set; } = ["buyer", "approver", "admin"];

    public IList<string> Phones { get; set; } = ["0301234567"];

    public static EntitySchema<Account> Schema() => EntitySchema<Account>
        .Attribute(x => x.Login).NotBlank().Length(3, 20).Message("Choose another login.")
        .Attribute(x => x.Age).AtLeast(18).Only(Context)
        .Attribute(x => x.Roles).MinCount(1).Each(Policy.For<string>().NotBlank())
        .Attribute(x => x.Phones).MaxCount(3)
        .When(account => account.IsBusiness, business => business
            .Attribute(x => x.Company).NotBlank()
            .Attribute(x => x.TaxNumber).Required().Length(11))
        .Ensure(Policy.For<int>().AtMost(8).For((Account account) => account.Roles.Count + account.Phones.Count))
        .Build();

    public static InlineValidator<Account> Validator()
    {
        var rules = new InlineValidator<Account>();
        rules.RuleFor(x => x.Login).NotEmpty().Length(3, 20).WithMessage("Choose another login.");
        rules.RuleFor(x => x.Age).GreaterThanOrEqualTo(18);
        rules.RuleFor(x => x.Roles).NotEmpty();
        rules.RuleForEach(x => x.Roles).NotEmpty();
        rules.RuleFor(x => x.Phones).NotNull().Must(phones => phones.Count <= 3 && !phones.Contains(null!));
        rules.When(account => account.IsBusiness, () =>
        {
            rules.RuleFor(x => x.Company).NotEmpty();
            rules.RuleFor(x => x.TaxNumber).NotNull().Length(11);
        });
        rules.RuleFor(x => x).Must(account => account.Roles.Count + account.Phones.Count <= 8);
        return rules;
    }

    public bool IsValidByHand()
    {
        var passes = !string.IsNullOrWhiteSpace(Login) && Login.Length is >= 3 and <= 20 && Age >= 18
            && (!IsBusiness || (!string.IsNullOrWhiteSpace(Company) && TaxNumber is { Length: 11 }));
        if (!passes || Roles is not { Count: > 0 } || Phones is not { Count: <= 3 })
        {
            return false;
        }

        foreach (var role in Roles)
        {
            passes &= !string.IsNullOrWhiteSpace(role);
        }

        for (var i = 0; i < Phones.Count; i++)
        {
            passes &= Phones[i] is not null;
        }

        return passes && Roles.Count + Phones.Count <= 8;
    }
}
