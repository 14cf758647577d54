using System.Runtime.CompilerServices;

namespace Sales.Data;

/// <summary>Holds a context to one state of the database, in a form that is disposed away from the caller's context.</summary>
internal sealed class Snapshot(IAsyncDisposable? transaction) : IAsyncDisposable
{
    public static async Task<ConfiguredAsyncDisposable> BeginAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        IAsyncDisposable? transaction = await db.BeginSnapshotAsync(cancellationToken).ConfigureAwait(false);
        return new Snapshot(transaction).ConfigureAwait(false);
    }

    public ValueTask DisposeAsync() => transaction?.DisposeAsync() ?? ValueTask.CompletedTask;
}
