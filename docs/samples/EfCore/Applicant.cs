using Attestor.Fluent;

namespace EfCore;

internal sealed class Applicant
{
    // begin-snippet: ef-navigations
    public static readonly EntitySchema<Applicant> Schema = EntitySchema<Applicant>
        .Attribute(x => x.Name).Trim().NotBlank().MaxLength(40)
        .Attribute(x => x.Age).AtLeast(18)
        .Attribute(x => x.Income).AtLeast(0)
        .Attribute(x => x.Branch).ReadOnly().AllowNull() // declared "= null!", and null until it is loaded
        .Attribute(x => x.Debts).Each(Debt.Schema)
        .Build();
    // end-snippet

    public int Id { get; set; }

    public string Name { get; set; } = "";

    public int Age { get; set; }

    public int? Income { get; set; }

    public bool HasGuarantor { get; set; }

    public Branch Branch { get; set; } = null!;

    public List<Debt> Debts { get; set; } = [];
}

internal sealed class Branch
{
    public int Id { get; set; }

    public string Town { get; set; } = "";
}

internal sealed class Debt
{
    public static readonly EntitySchema<Debt> Schema =
        EntitySchema<Debt>.Attribute(x => x.Amount).GreaterThan(0).Build();

    public int Id { get; set; }

    public int Amount { get; set; }
}
