using Microsoft.EntityFrameworkCore;

namespace EfCore;

internal sealed class Bank(DbContextOptions<Bank> options) : DbContext(options)
{
    public DbSet<Applicant> Applicants => Set<Applicant>();

    // begin-snippet: ef-saving
    public override int SaveChanges(bool acceptAllChangesOnSuccess)
    {
        ValidateChanges();
        return base.SaveChanges(acceptAllChangesOnSuccess);
    }

    public override Task<int> SaveChangesAsync(
        bool acceptAllChangesOnSuccess, CancellationToken cancellationToken = default)
    {
        ValidateChanges();
        return base.SaveChangesAsync(acceptAllChangesOnSuccess, cancellationToken);
    }

    private void ValidateChanges()
    {
        var changed = ChangeTracker.Entries().Where(entry => entry.State is EntityState.Added or EntityState.Modified);
        foreach (var entry in changed.ToList())
        {
            _ = entry.Entity switch
            {
                Applicant applicant => Applicant.Schema.ValidateOrThrow(applicant),
                Debt debt => Debt.Schema.ValidateOrThrow(debt),
                var other => other,
            };
        }
    }
    // end-snippet
}
