using Sales.Import.Checking;

namespace Sales.Import.Storing;

/// <summary>A file whose accepted lines are all in the transaction, including any that settling will pass over.</summary>
/// <param name="Record">Its entry in the log.</param>
/// <param name="Counts">What became of its records.</param>
/// <param name="Coverage">Its stores and dates.</param>
/// <param name="HasIds">Whether any of its sales has an id of its own.</param>
/// <param name="Takings">Its revenue in each store, by the store's name.</param>
internal sealed record StoredFile(
    ImportRecord Record, LineCounts Counts, Coverage Coverage, bool HasIds, IReadOnlyList<KeyValuePair<string, decimal>> Takings)
{
    /// <summary>Whether an earlier import left the same entry in the log, so that this one adds nothing unless it changes a sale.</summary>
    public bool IsLike(ImportRecord other)
    {
        bool isSameFile = other.Source == Record.Source && other.ContentHash == Record.ContentHash;
        bool hasSameDates = other.FirstDate == Record.FirstDate && other.LastDate == Record.LastDate;
        bool stillCounts = !other.IsReplaced || Record.ContentHash is not null;
        return isSameFile && hasSameDates && stillCounts && other.Rejected == Record.Rejected;
    }

    /// <summary>Completes the file's entry in the log.</summary>
    public Task RecordAsync(ImportRun run)
    {
        FileReport report = Counts.ToReport();
        return run.Db.Imports.Where(import => import.Id == Record.Id).ExecuteUpdateAsync(
            set => set
                .SetProperty(import => import.FirstDate, Record.FirstDate)
                .SetProperty(import => import.LastDate, Record.LastDate)
                .SetProperty(import => import.Currency, Record.Currency)
                .SetProperty(import => import.ClockMinutes, Record.ClockMinutes)
                .SetProperty(import => import.Kind, Record.Kind)
                .SetProperty(import => import.MovedFrom, Record.MovedFrom)
                .SetProperty(import => import.Displaced, Record.Displaced)
                .SetProperty(import => import.Dropped, Record.Dropped)
                .SetProperty(import => import.Read, report.Read)
                .SetProperty(import => import.Stored, report.Stored)
                .SetProperty(import => import.Duplicates, report.Duplicates)
                .SetProperty(import => import.Skipped, report.Skipped)
                .SetProperty(import => import.Rejected, report.Rejected)
                .SetProperty(import => import.Repaired, report.Repaired),
            run.CancellationToken);
    }
}
