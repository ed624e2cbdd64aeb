using Attestor.Fluent;
using Microsoft.AspNetCore.Mvc;

namespace WebApi;

// begin-snippet: web-customer
public sealed record Customer(string Name, string Email, int? Pin) : IHasSchema<Customer>
{
    public static EntitySchema<Customer> Schema { get; } = EntitySchema<Customer>
        .Attribute(x => x.Name).Trim().Length(2, 60)
        .Attribute(x => x.Email).Trim().Lowercase().Email().Guard()
            .ValidateAsync<Bank>((bank, email, cancellation) => bank.IsFreeAsync(email, cancellation), "taken")
        .Attribute(x => x.Pin).Between(1000, 9999).Sensitive().WriteOnly()
        .Build();
}

[ApiController]
[Route("customers")]
public sealed class CustomersController(Bank bank) : ControllerBase
{
    // Two requests can pass the rule at once, so the database has the last word.
    [HttpPost]
    public async Task<ActionResult<Customer>> Add(Valid<Customer> customer) =>
        await bank.TryAddAsync(customer.Value) ? customer.Value : Conflict();
}
// end-snippet
