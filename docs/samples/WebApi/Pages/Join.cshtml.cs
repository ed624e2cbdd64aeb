using Attestor.Fluent;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace WebApi.Pages;

// begin-snippet: web-page
public sealed class JoinModel(Bank bank) : PageModel
{
    // It names the fields for tag helpers, and is not bound.
    public Customer? Input { get; private set; }

    public async Task<IActionResult> OnPostAsync(ValidForm<Customer> input) =>
        await bank.TryAddAsync(input.Value) ? Content($"Welcome, {input.Value.Name}.") : new ConflictResult();
}
// end-snippet
