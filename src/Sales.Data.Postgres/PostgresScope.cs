using System.Data;
using Microsoft.EntityFrameworkCore.Storage;

namespace Sales.Data.Postgres;

/// <summary>A transaction that the context's own commands join. Ending it never hides the fault that cut it short.</summary>
internal sealed class PostgresScope(SalesDbContext db, IDbContextTransaction transaction) : IAsyncDisposable
{
    public static async Task<PostgresScope> BeginAsync(SalesDbContext db, IsolationLevel isolation, CancellationToken cancellationToken) =>
        new(db, await db.Database.BeginTransactionAsync(isolation, cancellationToken).ConfigureAwait(false));

    public Task CommitAsync(CancellationToken cancellationToken) => transaction.CommitAsync(cancellationToken);

    public async ValueTask DisposeAsync()
    {
        try
        {
            await transaction.DisposeAsync().ConfigureAwait(false);
        }
        catch (NpgsqlException)
        {
            // The connection has gone, and the server rolls back without being asked.
            await db.Database.UseTransactionAsync(null).ConfigureAwait(false);
            await db.Database.CloseConnectionAsync().ConfigureAwait(false);
        }
    }
}
