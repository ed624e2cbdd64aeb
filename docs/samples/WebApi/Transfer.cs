using Attestor.Fluent;

namespace WebApi;

public sealed record Account(string Client, decimal Limit);

public sealed record Posting(Account Account, decimal Sum);

public sealed record Transfer(Posting Debit, Posting Credit, string? Note) : IHasSchema<Transfer>
{
    private static readonly EntitySchema<Posting> Postings = EntitySchema<Posting>
        .Attribute(x => x.Account).Follow(EntitySchema<Account>
            .Attribute(x => x.Client).Trim().NotBlank().MaxLength(60)
            .Attribute(x => x.Limit).Between(0, 1_000_000)
            .Build())
        .Attribute(x => x.Sum)
        .Build();

    public static EntitySchema<Transfer> Schema { get; } = EntitySchema<Transfer>
        .Attribute(x => x.Debit).Follow(Postings)
        .Attribute(x => x.Credit).Follow(Postings)
        .Attribute(x => x.Note).MaxLength(140)
        .Ensure(t => t.Credit.Sum > 0, "empty")
        .Ensure(t => t.Credit.Sum == -t.Debit.Sum, "inconsistent")
        .Ensure(t => t.Debit.Sum >= -t.Debit.Account.Limit || t.Debit.Account.Client == t.Credit.Account.Client, "limited")
        .Build();
}
