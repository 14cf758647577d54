using System.Data.Common;
using Sales.Data.Querying;

namespace Sales.Data;

/// <summary>Tells what the figures of some business dates are missing. Both ends are inclusive.</summary>
public static class ImportHealth
{
    /// <summary>Finds the dates that have no sales and that no import covers.</summary>
    /// <returns>The dates, in order.</returns>
    /// <exception cref="DbException">The database failed.</exception>
    public static async Task<IReadOnlyList<DateOnly>> DatesWithNoImportAsync(
        this SalesDbContext db, DateOnly first, DateOnly last, CancellationToken cancellationToken = default)
    {
        await using var snapshot = await Snapshot.BeginAsync(db, cancellationToken).ConfigureAwait(false);
        List<DateRange> imported = await db.ImportedDatesAsync(new(first, last), cancellationToken).ConfigureAwait(false);
        SalesTable sold = await SalesQuery.Of(Measure.Count).By(Dimension.Day).Starting(first).Finishing(last).WithoutNotices()
            .RunAsync(db, cancellationToken).ConfigureAwait(false);
        IEnumerable<DateOnly> covered = imported.SelectMany(dates => dates.Dates).Concat(sold.Select(row => row.Day!.Value));
        return [.. new DateRange(first, last).Dates.Except(covered)];
    }

    /// <summary>The rejected lines that no later import has replaced. One with no date of its own counts wherever its file does.</summary>
    /// <returns>A query for the lines, which has not been run yet.</returns>
    public static IQueryable<RejectedLine> RejectedLinesBetween(this SalesDbContext db, DateOnly first, DateOnly last)
    {
        ArgumentNullException.ThrowIfNull(db);
        return db.RejectedLines.Where(line => !line.Import.IsReplaced
            && (line.BusinessDate ?? line.Import.LastDate ?? last) >= first
            && (line.BusinessDate ?? line.Import.FirstDate ?? first) <= last);
    }

    /// <summary>The dates of each import that reaches into some dates. One that was undone, or whose sales were moved, has none.</summary>
    internal static async Task<List<DateRange>> ImportedDatesAsync(
        this SalesDbContext db, DateRange dates, CancellationToken cancellationToken)
    {
        IQueryable<ImportRecord> standing = db.Imports.Where(import => import.UndoneAt == null);
        List<int> moved = await standing.Where(import => import.MovedFrom != null).Select(import => import.MovedFrom!.Value)
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        (DateOnly first, DateOnly last) = dates;
        return await standing
            .Where(import => import.FirstDate <= last && import.LastDate >= first && !moved.Contains(import.Id))
            .Select(import => new DateRange(import.FirstDate!.Value, import.LastDate!.Value))
            .ToListAsync(cancellationToken).ConfigureAwait(false);
    }
}
