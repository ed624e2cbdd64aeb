using Microsoft.Data.Sqlite;

namespace WebApi;

/// <summary>An SQLite database in memory. It lives as long as its one connection, which takes one command at a time.</summary>
public sealed class Bank : IDisposable
{
    private readonly SqliteConnection connection = new("Data Source=:memory:");
    private readonly SemaphoreSlim turn = new(1);

    public Bank()
    {
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = """
            CREATE TABLE transfers (id INTEGER PRIMARY KEY, json TEXT NOT NULL);
            CREATE TABLE customers (email TEXT PRIMARY KEY, name TEXT NOT NULL);
            """;
        command.ExecuteNonQuery();
    }

    public async Task<long> AddAsync(Transfer transfer) =>
        (long)(await AskAsync("INSERT INTO transfers (json) VALUES ($0) RETURNING id", [Transfer.Schema.ToJson(transfer)]))!;

    public async Task<Transfer?> FindAsync(long id) =>
        await AskAsync("SELECT json FROM transfers WHERE id = $0", [id]) is string json ? Transfer.Schema.ParseJson(json).Value : null;

    /// <summary>False if the transfer has changed since it was read.</summary>
    public async Task<bool> ReplaceAsync(long id, Transfer read, Transfer changed) => await AskAsync(
        "UPDATE transfers SET json = $2 WHERE id = $0 AND json = $1 RETURNING id",
        [id, Transfer.Schema.ToJson(read), Transfer.Schema.ToJson(changed)]) is not null;

    public async Task<bool> IsFreeAsync(string email, CancellationToken cancellation) =>
        await AskAsync("SELECT 1 FROM customers WHERE email = $0", [email], cancellation) is null;

    public async Task<bool> TryAddAsync(Customer customer) =>
        await AskAsync("INSERT OR IGNORE INTO customers VALUES ($0, $1) RETURNING 1", [customer.Email, customer.Name]) is not null;

    public void Dispose()
    {
        connection.Dispose();
        turn.Dispose();
    }

    private async Task<object?> AskAsync(string sql, object[] values, CancellationToken cancellation = default)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            await using var command = connection.CreateCommand();
            command.CommandText = sql;
            command.Parameters.AddRange(values.Select((value, i) => new SqliteParameter($"${i}", value)));
            return await command.ExecuteScalarAsync(cancellation);
        }
        finally
        {
            turn.Release();
        }
    }
}
