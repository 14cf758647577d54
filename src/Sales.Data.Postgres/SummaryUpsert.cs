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
        Add(change => change.StoreId, table.HasStore);
        Add(change => change.StaffId, table.HasStaff);
        Add(change => change.Sku, table.HasSku);
        Add(change => change.Sums.Count);
        Add(change => change.Sums.Units);
        Add(change => change.Sums.Revenue);
        Add(change => change.Sums.ListValue);
        Add(change => change.Sums.Refunds);
        Add(change => change.Sums.CostedCount);
        Add(change => change.Sums.CostedRevenue);
        Add(change => change.Sums.Cost);
        Add(change => change.Sums.CostedUnits);
        Add(change => change.Sums.TaxedCount);
        Add(change => change.Sums.Tax);
        await command.ExecuteNonQueryAsync(cancellationToken).ConfigureAwait(false);

        void Add<T>(Func<SummaryChange, T> column, bool isInTable = true)
        {
            if (isInTable)
            {
                command.Parameters.Add(new NpgsqlParameter<T[]> { TypedValue = [.. MemoryMarshal.ToEnumerable(changes).Select(column)] });
            }
        }
    }
}
