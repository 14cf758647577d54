using System.Data;
using Microsoft.EntityFrameworkCore.Storage;

namespace Sales.Data.Postgres;

/// <summary>
/// A transaction that the context's own commands join. Where the app has a transaction open on the connection, this is
/// a savepoint in it, so that a refusal undoes our work and none of the app's. Ending it never hides the fault that cut it short.
/// </summary>
internal sealed class PostgresScope(SalesDbContext db, IDbContextTransaction? ownTransaction) : IAsyncDisposable
{
    private bool _isCommitted;

    public bool IsInAppsTransaction => ownTransaction is null;

    public static async Task<PostgresScope> BeginAsync(SalesDbContext db, IsolationLevel isolation, CancellationToken cancellationToken)
    {
        await db.Database.OpenConnectionAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            IDbContextTransaction? transaction = await TryBeginAsync(db, isolation, cancellationToken).ConfigureAwait(false);
            if (transaction is null)
            {
                await db.ExecuteAsync("SAVEPOINT sales", cancellationToken).ConfigureAwait(false);
            }

            return new(db, transaction);
        }
        catch
        {
            await db.Database.CloseConnectionAsync().ConfigureAwait(false);
            throw;
        }
    }

    public async Task CommitAsync(CancellationToken cancellationToken)
    {
        if (ownTransaction is null)
        {
            // Our local settings would otherwise last as long as the app's transaction.
            await db.ExecuteAsync($"{StaleTriggers.Resume}; RELEASE sales", cancellationToken).ConfigureAwait(false);
        }
        else
        {
            await ownTransaction.CommitAsync(cancellationToken).ConfigureAwait(false);
        }

        _isCommitted = true;
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            if (ownTransaction is not null)
            {
                await ownTransaction.DisposeAsync().ConfigureAwait(false);
            }
            else if (!_isCommitted && db.Npgsql().State == ConnectionState.Open)
            {
                await db.ExecuteAsync("ROLLBACK TO sales; RELEASE sales", CancellationToken.None).ConfigureAwait(false);
            }
        }
        catch (NpgsqlException)
        {
            // The connection has gone, and the server rolls back without being asked.
            await db.Database.UseTransactionAsync(null).ConfigureAwait(false);
            await db.Database.CloseConnectionAsync().ConfigureAwait(false);
        }
        finally
        {
            await db.Database.CloseConnectionAsync().ConfigureAwait(false);
        }
    }

    private static async Task<IDbContextTransaction?> TryBeginAsync(
        SalesDbContext db, IsolationLevel isolation, CancellationToken cancellationToken)
    {
        if (db.Database.CurrentTransaction is not null)
        {
            return null;
        }

        try
        {
            return await db.Database.BeginTransactionAsync(isolation, cancellationToken).ConfigureAwait(false);
        }
        catch (InvalidOperationException fault) when (fault.InnerException is null)
        {
            // Only by this refusal does Npgsql tell that another context, or a TransactionScope, has begun one.
            return null;
        }
    }
}
