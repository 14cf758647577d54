using System.Data.Common;
using System.Runtime.CompilerServices;
using Sales.Data.Providers;
using Sales.Data.Querying;

namespace Sales.Data;

/// <summary>What surrounds every query: one state of the database, telemetry, and faults in plain words.</summary>
internal static class Reads
{
    public static async Task<T> ReadAsync<T>(this SalesDbContext db, Func<Task<T>> read, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(db);
        using var operation = Operation.StartQuery(db);
        return await GuardAsync(db, operation, InSnapshotAsync, cancellationToken).ConfigureAwait(false);

        async ValueTask<T> InSnapshotAsync()
        {
            await using var snapshot = await Snapshot.BeginAsync(db, cancellationToken).ConfigureAwait(false);
            return await read().ConfigureAwait(false);
        }
    }

    /// <summary>Surrounds a stream that holds a snapshot of its own.</summary>
    public static async IAsyncEnumerable<T> StreamAsync<T>(
        this SalesDbContext db, IAsyncEnumerable<T> rows, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var operation = Operation.StartQuery(db);
        IAsyncEnumerator<T> cursor = rows.GetAsyncEnumerator(cancellationToken);
        await using var _ = cursor.ConfigureAwait(false);
        Func<ValueTask<bool>> moveNext = cursor.MoveNextAsync;
        while (await GuardAsync(db, operation, moveNext, cancellationToken).ConfigureAwait(false))
        {
            yield return cursor.Current;
        }
    }

    private static async ValueTask<T> GuardAsync<T>(
        SalesDbContext db, Operation operation, Func<ValueTask<T>> read, CancellationToken cancellationToken)
    {
        try
        {
            return await read().ConfigureAwait(false);
        }
        catch (Exception fault)
        {
            Exception? explained = Explain(db, fault, cancellationToken);
            operation.Fail(explained ?? fault);
            if (explained is null)
            {
                throw;
            }

            throw explained;
        }
    }

    private static Exception? Explain(SalesDbContext db, Exception fault, CancellationToken cancellationToken) => fault switch
    {
        DbException when cancellationToken.IsCancellationRequested =>
            new OperationCanceledException("The query was cancelled.", fault, cancellationToken),
        _ when Overflows.IsOne(fault) => Overflows.Refusal(fault),
        DbException failure => db.Provider.RewordForQuery(failure),
        _ => null,
    };
}
