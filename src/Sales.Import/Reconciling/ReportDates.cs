using Sales.Import.Values;

namespace Sales.Import.Reconciling;

/// <summary>Finds a report's column of dates, and the order in which they are written.</summary>
internal static class ReportDates
{
    private static readonly string[] Words = ["date", "day", "datum", "fecha", "data", "jour", "tag", "dag", "yyyy"];

    public static int ColumnOf(ReportTable table, int amount)
    {
        int[] candidates =
        [
            .. table.Indexes.Where(column => column != amount && IsMostlyDates(table.Cells(column)))
                .OrderByDescending(column => table.Cells(column).Any(cell => cell.IsPlainlyDate))
                .ThenByDescending(column => Varies(table.Cells(column)))
                .ThenByDescending(column => IsNamedForDates(table.Columns[column])),
        ];
        if (candidates.Length == 0)
        {
            throw new SalesImportException(
                $"{table.FileName} has no column of dates that can be read.",
                $"Export the report by day, or name the column with {Setting.DateColumn} to see what is wrong with it.");
        }

        return candidates[0];
    }

    /// <summary>The order that every date fits. Among several, it is the one that puts the dates closest together.</summary>
    public static DateOrder OrderOf(ReportTable table, int column, IReadOnlySet<DateOnly> storedDates)
    {
        var evidence = new DateEvidence();
        List<WrittenTime> written = [];
        foreach (ReportCell cell in table.Cells(column))
        {
            if (cell.Date is { } time)
            {
                evidence.Add(time, () => table.Place(cell, column));
                written.Add(time);
            }
        }

        if (evidence.Conflict is { } conflict)
        {
            throw new SalesImportException($"{conflict} is not in the same order as {evidence.Proof}.", "Mend the dates.");
        }

        if (evidence.Possible.Count == 1 || evidence.Doubt is null)
        {
            return evidence.Possible[0];
        }

        // A week's dates read in the wrong order are months or years apart. A single day is told by the stored sales.
        Reading[] readings =
        [
            .. evidence.Possible.Select(order => Reading.Of(order, written, storedDates))
                .OrderBy(reading => reading.Span).ThenByDescending(reading => reading.DaysStored),
        ];
        bool isTie = readings[0].Span == readings[1].Span && readings[0].DaysStored == readings[1].DaysStored;
        if (isTie)
        {
            throw new SalesImportException(
                $"{evidence.Doubt} can be read in more than one order, and nothing settles it.", $"Give {Setting.ReportDateOrder}.");
        }

        return readings[0].Order;
    }

    private static bool Varies(IEnumerable<ReportCell> cells) => cells.DistinctBy(cell => cell.Text).Skip(1).Any();

    private static bool IsNamedForDates(string column) => Words.Any(word => column.Contains(word, StringComparison.OrdinalIgnoreCase));

    private static bool IsMostlyDates(IEnumerable<ReportCell> cells)
    {
        int dates = cells.Count(cell => cell.Date is not null);
        return dates > 0 && dates * 2 >= cells.Count(cell => !cell.IsBlank);
    }

    private sealed record Reading(DateOrder Order, int Span, int DaysStored)
    {
        public static Reading Of(DateOrder order, List<WrittenTime> written, IReadOnlySet<DateOnly> storedDates)
        {
            DateOnly[] dates = [.. written.Select(time => time.DateIn(order)).OfType<DateOnly>()];
            return new(order, dates.Max().DayNumber - dates.Min().DayNumber, dates.Count(storedDates.Contains));
        }
    }
}
