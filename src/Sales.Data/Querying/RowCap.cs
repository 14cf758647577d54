namespace Sales.Data.Querying;

/// <summary>Refuses an answer of too many rows as soon as that is certain. One cut short would still add up, and be believed.</summary>
internal sealed class RowCap(SalesQuery query, RowLimit limit, EmptyPeriods? emptyPeriods)
{
    private const int SalesProbedPerRow = 3;
    private const int MostSalesProbed = 300_000;

    private readonly bool _showsEveryGroup = query.TopRows is null && query.Thresholds is [];

    public void CheckRows(int rows)
    {
        if (rows > limit.MostRows)
        {
            throw limit.Refusal(rows);
        }
    }

    /// <summary>Takes in the keys of one more group, of so many so far.</summary>
    public void CheckGroup(object?[] keys, int groups)
    {
        emptyPeriods?.AddSeriesOf(keys);
        if (_showsEveryGroup)
        {
            CheckRows(Math.Max(groups, emptyPeriods?.Rows ?? 0));
        }
    }

    /// <summary>Looks at the first sales of a part, as the database would sort all of them before it gave one group.</summary>
    public async Task ProbeAsync(Translator translator, PlanPart part, CancellationToken cancellationToken)
    {
        bool mayShowTooMany = (_showsEveryGroup && limit.MostRows < MostSalesProbed) || emptyPeriods is not null;
        if (!mayShowTooMany || part.Summary is not null || query.Facets.Count < 2)
        {
            return;
        }

        int rowsThatTell = Math.Min(limit.MostRows, emptyPeriods?.MostSeries ?? int.MaxValue);
        int sales = (int)Math.Min((long)rowsThatTell * SalesProbedPerRow, MostSalesProbed);
        var seen = new HashSet<object?[]>(Groups.KeysComparer);
        IAsyncEnumerable<Fact> facts = translator.SomeKeys(part, sales).AsAsyncEnumerable();
        await foreach (Fact fact in facts.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            object?[] keys = translator.Grouping.KeysOf(fact);
            seen.Add(keys);
            CheckGroup(keys, seen.Count);
        }
    }
}
