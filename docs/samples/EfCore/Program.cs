// Filters a table by a policy, explains one row by the same policy, patches a tracked entity, and validates on saving.
using System.Globalization;
using Attestor.Fluent;
using EfCore;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
using var connection = new SqliteConnection("Data Source=:memory:");
connection.Open();
using var bank = new Bank(new DbContextOptionsBuilder<Bank>().UseSqlite(connection).Options);
bank.Database.EnsureCreated();

var branch = new Branch { Town = "Ely" };
bank.AddRange(
    new Applicant { Name = "Ann", Age = 41, Income = 52_000, Branch = branch },
    new Applicant { Name = "Bob", Age = 29, Income = 12_000, Branch = branch, Debts = [new() { Amount = 900 }] },
    new Applicant { Name = "Cy", Age = 19, HasGuarantor = true, Branch = branch });
bank.SaveChanges();
bank.ChangeTracker.Clear();

// A row from before today's rules.
bank.Database.ExecuteSql(
    $"INSERT INTO Applicants (Name, Age, HasGuarantor, BranchId) VALUES ('Di', 17, 0, {branch.Id})");

// begin-snippet: ef-query
var earns = Policy.Where<Applicant>(a => a.Income >= 30_000, "low_income");
var secured = Policy.Where<Applicant>(a => a.HasGuarantor, "no_guarantor");
var eligible = Applicant.Schema & (earns | secured);

var accepted = bank.Applicants.Where(eligible);        // Ann and Cy, chosen by SQL
var broken = bank.Applicants.Where(!Applicant.Schema); // Di, who is 17

var bob = bank.Applicants.Include(a => a.Debts).Single(a => a.Name == "Bob");
var why = eligible.Validate(bob);                      // low_income and no_guarantor
// end-snippet

Console.WriteLine($"Eligible: {Names(accepted)}");
Console.WriteLine($"Against today's rules: {Names(broken)}");
Console.WriteLine(
    $"Why not Bob: {string.Join(", ", why.Violations.SelectMany(v => v.Causes).Select(cause => cause.Key))}");

// begin-snippet: ef-patch
if (Applicant.Schema.PatchJsonInPlace(bob, """{ "income": 31000 }""").IsValid)
{
    bank.SaveChanges(); // updates the income, and nothing else
}
// end-snippet

Console.WriteLine($"Eligible after a raise: {Names(accepted)}");

try
{
    bob.Age = 9;
    bank.SaveChanges();
}
catch (InvalidException refusal)
{
    Console.WriteLine($"Not saved: {refusal.Violations[0].Message}");
}

static string Names(IQueryable<Applicant> applicants) => string.Join(", ", applicants.Select(a => a.Name).Order());
