using System.Text;
using Sales.Import.Reading;

namespace Sales.Import.Reconciling;

/// <summary>Tells whether rejected lines are worth an amount. They are kept only as text, so each way of valuing them is tried.</summary>
internal static class RejectedAmounts
{
    // A long code is no amount, and the product of two would overflow.
    private const decimal SmallestCode = 1e9m;

    /// <summary>Whether one column of the lines, or the product of two such as quantity and price, adds up to the amount.</summary>
    public static async Task<bool> AddUpToAsync(RejectedLine[] lines, decimal amount)
    {
        List<ReportCell[]> rows = await CellsOfAsync(lines).ConfigureAwait(false);
        return SumsOf(rows, '.').Contains(amount) || SumsOf(rows, ',').Contains(amount);
    }

    private static IEnumerable<decimal> SumsOf(List<ReportCell[]> rows, char decimalMark)
    {
        int width = rows.FirstOrDefault()?.Length ?? 0;
        decimal[][] columns = [.. Enumerable.Range(0, width).Select(column => rows.Select(row => AmountOf(row[column])).ToArray())];
        foreach ((int index, decimal[] column) in columns.Index())
        {
            yield return column.Sum();
            foreach (decimal[] other in columns.Take(index))
            {
                yield return column.Zip(other, decimal.Multiply).Sum();
            }
        }

        decimal AmountOf(ReportCell cell) => cell.AmountWith(decimalMark) is { } value && Math.Abs(value) < SmallestCode ? value : 0;
    }

    private static async Task<List<ReportCell[]>> CellsOfAsync(RejectedLine[] lines)
    {
        string text = string.Join('\n', lines.Select(line => line.Text).Prepend(lines[0].Import.Header).OfType<string>());
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(text));
        try
        {
            using FeedContent content = await FeedContent.OpenAsync(stream, CancellationToken.None).ConfigureAwait(false);
            string[] names = [.. RecordReader.NamesIn(content, sheet: null).DistinctBy(Names.OfColumn)];
            using var record = RecordReader.Open(content, [.. names.Select((name, index) => new Field(name, IsOptional: index > 0))]);
            List<ReportCell[]> rows = [];
            while (record.Read())
            {
                rows.Add(ReportCell.AllOf(record, names.Length));
            }

            return rows;
        }
        catch (SalesImportException)
        {
            // Lines that were rejected as unreadable have no value to compare.
            return [];
        }
    }
}
