using Sales.Data.Providers;
using Sales.Data.Querying;
using Sales.Data.Summaries;
using Sales.Data.Writing;

namespace Sales.Data.Upkeep;

/// <summary>Asks of each summary the finest question that it can answer, and asks the same of the sales.</summary>
internal static class SummaryCheck
{
    private static readonly Dictionary<string, Dimension> DimensionsByColumn = new()
    {
        ["StoreId"] = Dimension.Store,
        ["StaffId"] = Dimension.Staff,
        ["SKU"] = Dimension.Sku,
    };

    // Between them these use every sum.
    private static readonly Measure[] Measures =
        [Measure.Count, Measure.Units, Measure.Revenue, Measure.ListValue, Measure.Refunds, Measure.Cost, Measure.Margin, Measure.Tax];

    public static async Task<List<Finding>> FindAsync(SalesDbContext db, DateRange asked, CancellationToken cancellationToken)
    {
        DateRange extent = await db.ExtentAsync(cancellationToken).ConfigureAwait(false);
        List<Finding> findings = [];
        foreach (SummaryTable table in SummaryTable.All)
        {
            SortedSet<DateOnly> wrong = [];
            for (Grain grain = table.Finest; grain <= table.Coarsest; grain++)
            {
                foreach (DateRange piece in PiecesOf(grain, asked, extent))
                {
                    List<DateOnly> dates = await WrongDatesAsync(db, table, grain, piece, cancellationToken).ConfigureAwait(false);
                    wrong.UnionWith(dates);
                }
            }

            if (wrong.Count > 0)
            {
                findings.Add(new WrongSummary(table.Name) { Stores = [], Dates = [.. wrong] });
            }
        }

        return findings;
    }

    /// <summary>Empties the summaries and marks every day stale, which makes the commit sum them all afresh.</summary>
    public static async Task RebuildAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        SalesWriter writer = await SalesWriter.BeginAsync(db, onlyDate: null, TimeSpan.FromMinutes(1), cancellationToken)
            .ConfigureAwait(false);
        await using var _ = writer.ConfigureAwait(false);
        await writer.LockSharedTablesAsync().ConfigureAwait(false);
        foreach (SummaryTable table in SummaryTable.All)
        {
            await db.Summaries(table).ExecuteDeleteAsync(cancellationToken).ConfigureAwait(false);
        }

        await db.Database.ExecuteSqlRawAsync(
            """INSERT INTO "StaleDays" ("BusinessDate", "StoreId") SELECT DISTINCT "BusinessDate", "StoreId" FROM "Sales" """,
            cancellationToken).ConfigureAwait(false);
        await writer.CommitAsync().ConfigureAwait(false);
    }

    // Days are compared a month at a time, to bound the memory. A month's or a year's rows are compared if all their sales are asked for.
    private static IEnumerable<DateRange> PiecesOf(Grain grain, DateRange asked, DateRange extent)
    {
        Grain step = grain == Grain.Day ? Grain.Month : grain;
        IEnumerable<DateRange> pieces = asked.Within(extent).Dates.Select(date => step.StartOf(date)).Distinct()
            .Select(first => new DateRange(first, step.EndOf(first)).Within(extent));
        return grain == Grain.Day ? pieces.Select(piece => piece.Within(asked)) : pieces.Where(piece => piece.Within(asked) == piece);
    }

    private static async Task<List<DateOnly>> WrongDatesAsync(
        SalesDbContext db, SummaryTable table, Grain grain, DateRange piece, CancellationToken cancellationToken)
    {
        List<Dimension> dimensions = [.. table.KeyColumns.Except(["Grain", "Date"]).Select(column => DimensionsByColumn[column])];
        if (grain == Grain.Day)
        {
            dimensions.Add(Dimension.Day);
        }

        SalesQuery query = SalesQuery.Of(Measures).By(dimensions).During(piece).Unrounded().WithoutNotices();
        SalesTable summed = await query.RunAsync(db, cancellationToken).ConfigureAwait(false);
        if (!summed.AnsweredFrom.Contains(table.Name))
        {
            return [];
        }

        SalesTable sales = await query.WithoutSummaries().RunAsync(db, cancellationToken).ConfigureAwait(false);
        var comparer = EqualityComparer<SalesRow>.Create((left, right) => AreAlike(left!, right!, dimensions), HashOf);
        HashSet<SalesRow> unmatched = new(summed, comparer);
        unmatched.SymmetricExceptWith(sales);
        if (grain == Grain.Day)
        {
            return [.. unmatched.Select(row => row.Day!.Value)];
        }

        return unmatched.Count == 0 ? [] : [.. piece.Dates];

        int HashOf(SalesRow row) => dimensions.Aggregate(0, (hash, dimension) => HashCode.Combine(hash, row.Label(dimension)));
    }

    private static bool AreAlike(SalesRow left, SalesRow right, List<Dimension> dimensions) =>
        dimensions.TrueForAll(dimension => left.Label(dimension) == right.Label(dimension))
        && Array.TrueForAll(Measures, measure => left[measure] == right[measure]);
}
