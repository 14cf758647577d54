using static Sales.Core.MeasureKind;

namespace Sales.Data.Output;

/// <summary>A column of an answer, and how to read its cell from a row.</summary>
internal sealed record AnswerColumn(SheetColumn Column, Func<SalesRow, object?> CellOf);

/// <summary>The columns that a query's answer has, whether it is laid out as a table or as a pivot.</summary>
internal static class AnswerColumns
{
    public static IEnumerable<AnswerColumn> Keys(SalesQuery query)
    {
        foreach (Facet facet in query.Facets)
        {
            SheetTime? time = facet.Dimension is Dimension.Day or Dimension.Week ? SheetTime.Date : null;
            yield return new(new(facet.Name) { Time = time }, row => row.Label(facet));

            if (facet == Dimension.Sku && query.HasLatestNames && !query.Dimensions.Contains(Dimension.Product))
            {
                yield return new(new(Dimension.Product.Name()), row => row.Product);
            }
        }
    }

    public static IEnumerable<AnswerColumn> Figures(SalesQuery query) => query.Measures.SelectMany(measure => Figures(query, measure));

    private static IEnumerable<AnswerColumn> Figures(SalesQuery query, Measure measure)
    {
        string name = measure.Name();
        var column = new SheetColumn(name, measure.Kind()) { IsWhole = measure is Measure.Count or Measure.Receipts };
        yield return new(column, row => row[measure]);

        if (query.HasRunningTotals && measure.AddsUp())
        {
            yield return new(column with { Name = $"{name}-running" }, row => row.RunningTotal(measure));
        }

        if (query.HasShares && column.Kind is Number or Money)
        {
            yield return new(new($"{name}-share", Rate), row => row.Share(measure));
        }

        if (query.Comparison is not null)
        {
            yield return new(column with { Name = $"{name}-previous" }, row => row.Previous![measure]);
            yield return new(column with { Name = $"{name}-change" }, row => row.Change(measure));
            yield return new(new($"{name}-change-percent", Average), row => row.PercentChange(measure));
        }
    }
}
