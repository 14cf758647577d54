using Sales.Data.Providers;
using Sales.Data.Querying;
using Sales.Data.Summaries;

namespace Sales.Data.Upkeep;

/// <summary>Asks of one summary the finest question that it can answer, and asks the same of the sales.</summary>
internal sealed class SummaryComparison(QuerySession session, SummaryTable table)
{
    private static readonly (FactColumns Column, Dimension Dimension)[] Dimensions =
    [
        (FactColumns.StoreId, Dimension.Store),
        (FactColumns.StaffId, Dimension.Staff),
        (FactColumns.Sku, Dimension.Sku),
        (FactColumns.NameId, Dimension.Product),
        (FactColumns.CategoryId, Dimension.Category),
        (FactColumns.ImportId, Dimension.Source),
        (FactColumns.Weekday, Dimension.Weekday),
        (FactColumns.Hour, Dimension.Hour),
    ];

    private static readonly Measure[] Sums =
        [Measure.Count, Measure.Units, Measure.Revenue, Measure.ListValue, Measure.Refunds, Measure.Tax];

    private readonly SortedSet<DateOnly> _wrong = [];

    private bool IsOfReceipts => table.Population == Population.Receipts;

    public async Task<SortedSet<DateOnly>> WrongDatesAsync(DateRange asked)
    {
        bool isEmpty = !await session.Db.Summaries(table).AnyAsync(session.CancellationToken).ConfigureAwait(false);
        if (isEmpty && !await HasSalesAsync(asked).ConfigureAwait(false))
        {
            return _wrong;
        }

        SalesQuery query = await QueryAsync().ConfigureAwait(false);
        for (Grain grain = table.Finest; grain <= table.Coarsest; grain++)
        {
            // Once the finer rows have been found right, they spare another pass over the sales. Baskets do not add up.
            bool trustsFinerRows = grain > table.Finest && _wrong.Count == 0 && !IsOfReceipts;
            foreach (DateRange piece in PiecesOf(grain, asked))
            {
                SalesQuery question = query.During(piece).By(grain == Grain.Day ? [.. query.Facets, Dimension.Day] : query.Facets);
                SalesTable answer = await RunAsync(question).ConfigureAwait(false);
                if (isEmpty || answer.AnsweredFrom.Contains(table.Name))
                {
                    SalesQuery proof = trustsFinerRows ? question.By([.. question.Facets, FinerThan(grain)]) : question.WithoutSummaries();
                    Compare(answer, await RunAsync(proof).ConfigureAwait(false), piece);
                }
            }
        }

        return _wrong;
    }

    private static Dimension FinerThan(Grain grain) => grain switch
    {
        Grain.AllTime => Dimension.Year,
        Grain.Year => Dimension.Month,
        _ => Dimension.Day,
    };

    private Task<SalesTable> RunAsync(SalesQuery query) => query.RunAsync(session.Db, session.CancellationToken);

    private Task<bool> HasSalesAsync(DateRange dates) => session.Db.Sales.In(table.Population)
        .AnyAsync(sale => sale.BusinessDate >= dates.First && sale.BusinessDate <= dates.Last, session.CancellationToken);

    private async Task<SalesQuery> QueryAsync()
    {
        List<Facet> facets = [.. Dimensions.Where(key => table.Columns.HasFlag(key.Column)).Select(key => (Facet)key.Dimension)];
        if (table.Columns.HasFlag(FactColumns.AttributesId))
        {
            // A catalogue's attributes belong to products or staff, and would send the question elsewhere.
            foreach (string name in await session.Fields.AttributeNamesAsync().ConfigureAwait(false))
            {
                Field field = await session.Fields.OfAsync(Facet.Named(name)).ConfigureAwait(false);
                if (table.Columns.HasFlag(field.Columns))
                {
                    facets.Add(Facet.Named(name));
                }
            }
        }

        // A catalogue's costs are by SKU, so asking for them would send the question to another summary.
        bool hasCatalogueCosts = await session.Fields.Catalogues.UnitCostsAsync().ConfigureAwait(false) is { IsEmpty: false };
        Measure[] sums = hasCatalogueCosts ? Sums : [.. Sums, Measure.Cost, Measure.Margin];
        return SalesQuery.Of(IsOfReceipts ? [Measure.Receipts, Measure.AverageBasket] : sums).By(facets).Unrounded().WithoutNotices();
    }

    // Days are compared a month at a time, to bound the memory. A month's or a year's rows are compared if all their sales are asked for.
    private IEnumerable<DateRange> PiecesOf(Grain grain, DateRange asked)
    {
        DateRange extent = session.Planner.Extent;
        Grain step = grain == Grain.Day ? Grain.Month : grain;
        IEnumerable<DateRange> pieces = asked.Within(extent).Dates.Select(date => step.StartOf(date)).Distinct()
            .Select(first => new DateRange(first, step.EndOf(first)).Within(extent));
        return grain == Grain.Day ? pieces.Select(piece => piece.Within(asked)) : pieces.Where(piece => piece.Within(asked) == piece);
    }

    // The proof's rows are taken from the answer's, which must leave nothing.
    private void Compare(SalesTable answer, SalesTable proof, DateRange piece)
    {
        SalesQuery question = answer.Query;
        bool isByDay = question.Dimensions.Contains(Dimension.Day);
        Dictionary<(string Key, DateOnly? Day), decimal[]> balances = [];
        Add(answer, sign: 1);
        Add(proof, sign: -1);
        DateOnly?[] days = [.. balances.Where(row => row.Value.Any(balance => balance != 0)).Select(row => row.Key.Day).Distinct()];
        _wrong.UnionWith(days is [null] ? piece.Dates : days.OfType<DateOnly>());

        void Add(SalesTable rows, int sign)
        {
            foreach (SalesRow row in rows)
            {
                (string, DateOnly?) key = (string.Join('\0', question.Facets.Select(row.Label)), isByDay ? row.Day : null);
                if (!balances.TryGetValue(key, out decimal[]? balance))
                {
                    balance = new decimal[question.Measures.Count];
                    balances.Add(key, balance);
                }

                for (int index = 0; index < balance.Length; index++)
                {
                    balance[index] += sign * row[question.Measures[index]].GetValueOrDefault();
                }
            }
        }
    }
}
