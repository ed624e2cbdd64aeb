using Attestor.Fluent;

namespace Quickstart;

internal sealed record Account(string Client, decimal Limit);

internal sealed record Posting(Account Account, decimal Sum);

internal sealed record Transfer(Posting Debit, Posting Credit)
{
    public static EntitySchema<Transfer> Schema { get; } = Declare();

    private static EntitySchema<Transfer> Declare()
    {
        // begin-snippet: quickstart-schema
        var accounts = EntitySchema<Account>
            .Attribute(x => x.Client).Trim().NotBlank().MaxLength(60)
            .Attribute(x => x.Limit).Between(0, 1_000_000)
            .Build();
        var postings = EntitySchema<Posting>
            .Attribute(x => x.Account).Follow(accounts)
            .Attribute(x => x.Sum)
            .Build();

        var withinLimit = Policy.Of<Transfer>(t => t.Debit.Sum >= -t.Debit.Account.Limit, "over_the_limit");
        var sameClient = Policy.Of<Transfer>(t => t.Debit.Account.Client == t.Credit.Account.Client, "external");

        var transfers = EntitySchema<Transfer>
            .Attribute(x => x.Debit).Follow(postings)
            .Attribute(x => x.Credit).Follow(postings)
            .Ensure(t => t.Credit.Sum > 0, "empty").Message("There is nothing to transfer.")
            .Ensure(t => t.Credit.Sum == -t.Debit.Sum, "inconsistent").Message("The debit and the credit do not cancel out.")
            .Follow(withinLimit.Or(sameClient), "limited").Except("blocked").Message("The sum is over the limit for other clients.")
            .Follow(sameClient).Only("blocked").Message("A blocked client can only move money between their own accounts.")
            .Build();
        // end-snippet
        return transfers;
    }
}
