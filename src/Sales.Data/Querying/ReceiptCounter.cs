namespace Sales.Data.Querying;

/// <summary>Counts the distinct receipts of rows in memory, a day at a time, where the database's groups are not the rows.</summary>
internal static class ReceiptCounter
{
    /// <param name="translator">Reads the lines.</param>
    /// <param name="totalsOf">Finds the row to count a line in, from its keys, or gives null to pass it over.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    public static async Task CountAsync(Translator translator, Func<object?[], Totals?> totalsOf, CancellationToken cancellationToken)
    {
        HashSet<(Totals Row, int StoreId, string? Receipt)> counted = [];
        DateOnly date = default;
        IAsyncEnumerable<Fact> lines = translator.LinesOfReceipts().AsAsyncEnumerable();
        await foreach (Fact line in lines.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            if (line.Date != date)
            {
                cancellationToken.ThrowIfCancellationRequested();
                date = line.Date;
                counted.Clear();
            }

            if (totalsOf(translator.Grouping.KeysOf(line, date)) is { } row)
            {
                bool isNew = counted.Add((row, line.StoreId, line.Receipt));
                row.AddReceipts(isNew ? 1 : 0, line.Revenue);
            }
        }
    }
}
