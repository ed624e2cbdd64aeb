using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace Attestor.Fluent.Tests.Queries;

public enum Tier
{
    Basic = 1,
    Gold = 5,
}

[Flags]
public enum Rights
{
    Read = 1,
    Write = 2,
    All = 3,
    Share = 8,
}

public interface INamed
{
    string Name { get; }
}

public class Account : INamed
{
    public int Id { get; set; }

    public int Age { get; set; }

    public int? Limit { get; set; }

    public short Rank { get; set; }

    public decimal? Balance { get; set; }

    public double? Score { get; set; }

    public double? Goal { get; set; }

    public bool IsActive { get; set; }

    public string Name { get; set; } = "";

    public string? Note { get; set; }

    public Guid? Team { get; set; }

    public Tier? Tier { get; set; }

    public Rights Rights { get; set; }

    /// <summary>Stored by its name.</summary>
    public DayOfWeek Day { get; set; }

    /// <summary>Stored by their names.</summary>
    public Rights Granted { get; set; }

    [NotMapped]
    public string Scratch { get; set; } = "";

    public DateOnly? Joined { get; set; }

    public DateTime Seen { get; set; }

    public DateTimeOffset Created { get; set; }

    public List<int> Codes { get; set; } = [];

    public Branch? Branch { get; set; }

    public Size Size { get; set; } = new();

    public List<Entry> Entries { get; set; } = [];

    public string Caption => $"{Name} {Id}";
}

public sealed class Company : Account
{
    public int? Staff { get; set; }
}

public sealed class Branch
{
    public int Id { get; set; }

    public string? Town { get; set; }

    public int Floor { get; set; }
}

[ComplexType]
public sealed class Size
{
    public int Width { get; set; }
}

public sealed class Entry
{
    public int Id { get; set; }

    public int? Amount { get; set; }

    public string Text { get; set; } = "";
}

public sealed class Ledger(DbContextOptions<Ledger> options) : DbContext(options)
{
    public DbSet<Account> Accounts => Set<Account>();

    public DbSet<Company> Companies => Set<Company>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Account>().Property(account => account.Day).HasConversion<string>();
        modelBuilder.Entity<Account>().Property(account => account.Granted).HasConversion<string>();
    }
}
