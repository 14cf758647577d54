namespace Sales.Data.Querying;

/// <summary>Refuses an answer of too many rows as soon as that is certain. One cut short would still add up, and be believed.</summary>
internal sealed class RowCap(SalesQuery query, int maxRows)
{
    private const int SalesProbedPerRow = 3;
    private const int MostSalesProbed = 300_000;

    private readonly bool _showsEveryGroup = query.TopRows is null && query.Thresholds is [];

    public void CheckRows(int rows)
    {
        if (rows > maxRows)
        {
            throw new QueryParameterException(
                "by",
                FormattableString.Invariant($"The answer has at least {rows} rows, and the cap is {maxRows}. ") +
                "Group by less, narrow the filters, or give top.");
        }
    }

    public void CheckGroups(int groups)
    {
        if (_showsEveryGroup)
        {
            CheckRows(groups);
        }
    }

    /// <summary>Looks at the first sales of a part, as the database would sort all of them before it gave one group.</summary>
    public async Task ProbeAsync(Translator translator, PlanPart part, CancellationToken cancellationToken)
    {
        if (!_showsEveryGroup || part.Summary is not null || query.Facets.Count < 2 || maxRows >= MostSalesProbed)
        {
            return;
        }

        var seen = new HashSet<object?[]>(Groups.KeysComparer);
        IQueryable<Fact> keys = translator.SomeKeys(part, Math.Min(maxRows * SalesProbedPerRow, MostSalesProbed));
        await foreach (Fact key in keys.AsAsyncEnumerable().WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            seen.Add(translator.Grouping.KeysOf(key));
            CheckRows(seen.Count);
        }
    }
}
