using System.Runtime.InteropServices;
using Sales.Data.Providers;

namespace Sales.Data.Postgres;

/// <summary>Adds a batch of sums to a summary in one statement, which takes each column as an array.</summary>
internal static class SummaryUpsert
{
    public static async Task RunAsync(
        NpgsqlConnection connection, SummaryTable table, ReadOnlyMemory<SummaryChange> changes, CancellationToken cancellationToken)
    {
        string[] columns = [.. table.KeyColumns, .. SummaryTable.SumColumns];
        using var command = new NpgsqlCommand(
            $"""
            INSERT INTO "{table.Name}" AS stored ({string.Join(", ", columns.Select(PostgresCommands.Quoted))})
            SELECT {string.Join(", ", columns.Select((_, index) => $"unnest(${index + 1})"))}
            ON CONFLICT ({string.Join(", ", table.KeyColumns.Select(PostgresCommands.Quoted))}) DO UPDATE
            SET {string.Join(", ", SummaryTable.SumColumns.Select(sum => $"\"{sum}\" = stored.\"{sum}\" + excluded.\"{sum}\""))}
            """,
            connection);

        Add(change => (int)change.Grain);
        Add(change => change.Date);
        foreach (SummaryKey key in table.Keys)
        {
            if (key.IsText)
            {
                Add(change => key.TextOf(change));
            }
            else
            {
                Add(change => key.NumberOf(change));
            }
        }

        foreach (int index in Enumerable.Range(0, SummaryTable.SumColumns.Count))
        {
            Add(change => change.SumAt(index));
        }

        try
        {
            await command.ExecuteNonQueryAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.NumericValueOutOfRange)
        {
            throw new OverflowException($"A sum in {table.Name} has passed what a whole number can hold.", fault);
        }

        void Add<T>(Func<SummaryChange, T> column) =>
            command.Parameters.Add(new NpgsqlParameter<T[]> { TypedValue = [.. MemoryMarshal.ToEnumerable(changes).Select(column)] });
    }
}
