namespace Sales.Data.Querying;

/// <summary>Refuses a query whose parts do not fit together. A query is built in any order, so this waits until it is run.</summary>
internal static class QueryChecks
{
    public static void Require(SalesQuery query)
    {
        if (query.TopRows?.WithinFacets.Except(query.Facets).ToArray() is [var stray, ..])
        {
            throw new QueryParameterException(
                "within", $"The query is not grouped by {stray}, so it has no top rows within it. Group by it too.");
        }

        if (query.HasRunningTotals && !query.Measures.Any(QueryTerms.AddsUp))
        {
            throw new QueryParameterException(
                "running", "Rates, averages and receipts do not add up, so they have no running total. Add a measure such as revenue.");
        }

        if (query.HasLatestNames && !query.Dimensions.Contains(Dimension.Sku))
        {
            throw new QueryParameterException("latest-names", "Only a SKU has a latest name. Group by sku too.");
        }
    }

    public static void Require(PivotQuery pivot)
    {
        SalesQuery rows = pivot.Rows;
        Facet[] facets = [.. rows.Facets, pivot.Across];
        if (rows.TopRows?.WithinFacets.Contains(pivot.Across) == true)
        {
            throw new QueryParameterException("within", $"A pivot's top rows go by all its columns. Leave {pivot.Across} out.");
        }

        if (rows.TopRows is { WithOther: true } && rows.Measures.Any(measure => measure is Measure.Receipts or Measure.AverageBasket))
        {
            throw new QueryParameterException("top", "Rows can share a receipt, so a pivot cannot add them up as Other. Give no-other.");
        }

        if (rows.HasRunningTotals && !facets.Any(facet => facet.IsPeriod))
        {
            throw new QueryParameterException("running", "A pivot's running totals go through periods. Group by one, such as month.");
        }

        // With a day an earlier sale falls under the weekday that it is compared with, and without one under its own.
        if (rows.Comparison is not null && facets.Contains(Dimension.Day) && facets.Contains(Dimension.Weekday))
        {
            throw new QueryParameterException("compare", "A pivot cannot compare both days and weekdays. Leave one of them out.");
        }
    }
}
