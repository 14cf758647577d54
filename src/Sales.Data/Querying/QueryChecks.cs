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
}
