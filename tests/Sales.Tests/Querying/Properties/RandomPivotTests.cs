using CsCheck;

namespace Sales.Tests.Querying.Properties;

/// <summary>Random pivots and running totals against a plain calculation, with summaries and without.</summary>
public sealed class RandomPivotTests(Engine engine) : DatabaseFixture(engine)
{
    [Test]
    public async Task EachCell_HoldsTheSalesOfBothItsRowAndItsColumn()
    {
        Trial trial = await Trial.BeginAsync(Db, seed: 6);
        int cellsWithSales = 0;

        for (int round = 0; round < 25; round++)
        {
            SalesQuery query = NextQuery(trial, CanPivot);
            PivotQuery pivot = query.Pivot(query.Facets[^1]);
            var rows = new PlainAnswer(trial.Ledger, pivot.Rows);
            var columns = new PlainAnswer(trial.Ledger, query.ForEveryGroupOf([pivot.Across]));
            PlainRow[] cells = [.. rows.Rows.SelectMany(_ => columns.Rows, Crossing)];
            string[] expected = [.. cells.Select(cell => cell.Describe(query, rows.Total))];

            foreach (SalesQuery way in new[] { query, query.WithoutSummaries() })
            {
                SalesPivot result = await way.Pivot(pivot.Across).RunAsync(Db);
                string[] actual = [.. result.Rows.SelectMany(row => row.Cells).Select(cell => PlainRow.Describe(query, cell))];
                Assert.That(actual, Is.EqualTo(expected), $"round {round}");
            }

            cellsWithSales += cells.Count(cell => cell.Now is not []);
        }

        cellsWithSales.Should().BeGreaterThan(50, "empty pivots would prove nothing");
    }

    [Test]
    public async Task EachRunningTotal_HoldsItsRowsSalesAndThoseBefore()
    {
        Trial trial = await Trial.BeginAsync(Db, seed: 7);
        int rowsWithSales = 0;

        for (int round = 0; round < 25; round++)
        {
            SalesQuery query = NextQuery(trial, CanRun).WithRunningTotals();
            PlainRow[] shown = new PlainAnswer(trial.Ledger, query).Rows;
            PlainRow[] all = new PlainAnswer(trial.Ledger, query.ForEveryGroupOf(query.Facets)).Rows;
            Measure measure = query.Measures[0];
            decimal?[] expected = [.. shown.Select(row => PlainRow.Shown(query, measure, SoFar(query, row, shown, all)?.Value(measure)))];

            foreach (SalesQuery way in new[] { query, query.WithoutSummaries() })
            {
                decimal?[] actual = [.. (await way.RunAsync(Db)).Select(row => row.RunningTotal(measure))];
                Assert.That(actual, Is.EqualTo(expected), $"round {round}");
            }

            rowsWithSales += shown.Count(row => row.Now is not []);
        }

        rowsWithSales.Should().BeGreaterThan(50, "empty answers would prove nothing");
    }

    private static SalesQuery NextQuery(Trial trial, Func<SalesQuery, bool> suits) => trial.Next(AnyQuery.Composed.Where(suits));

    // A column for each day makes a test slow, and is no different from one for each week.
    private static bool CanPivot(SalesQuery query) =>
        query.Facets.Count > 0
        && !query.Dimensions.Contains(Dimension.Day)
        && query.TopRows?.WithinFacets.Contains(query.Facets[^1]) != true
        && !(query.TopRows is { WithOther: true } && query.Measures.Any(measure => measure is Measure.Receipts or Measure.AverageBasket));

    private static bool CanRun(SalesQuery query) =>
        (query.Measures[0].IsMoney() || query.Measures[0] is Measure.Count or Measure.Units)
        && !(query.HasEmptyPeriods && query.Dimensions.Contains(Dimension.Day));

    private static PlainRow Crossing(PlainRow row, PlainRow column) =>
        new(row.Kind, [.. row.Labels, .. column.Labels], [.. row.Now.Intersect(column.Now)], [.. row.Before.Intersect(column.Before)]);

    private static Line[]? SoFar(SalesQuery query, PlainRow row, PlainRow[] shown, PlainRow[] all)
    {
        if (!query.Facets.Any(facet => facet.IsPeriod))
        {
            return [.. shown.Take(Array.IndexOf(shown, row) + 1).SelectMany(earlier => earlier.Now)];
        }

        return row.Kind == RowKind.Other ? null : [.. all.Where(IsEarlierInTheSeries).SelectMany(earlier => earlier.Now)];

        // The names of periods sort in order of time.
        bool IsEarlierInTheSeries(PlainRow other) => query.Facets.Index().All(facet => facet.Item.IsPeriod
            ? string.CompareOrdinal(other.Labels[facet.Index], row.Labels[facet.Index]) <= 0
            : other.Labels[facet.Index] == row.Labels[facet.Index]);
    }
}
