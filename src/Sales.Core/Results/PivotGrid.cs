namespace Sales.Core;

/// <summary>Puts each cell of a pivot under its row and its column. The cells of rows that are not shown go to their Other row.</summary>
internal sealed class PivotGrid
{
    private static readonly IEqualityComparer<IReadOnlyList<object?>> SameKeys = EqualityComparer<IReadOnlyList<object?>>.Create(
        (left, right) => left!.SequenceEqual(right!),
        keys => keys.Aggregate(0, HashCode.Combine));

    private readonly SalesTable _columns;
    private readonly SalesQuery _cellsQuery;
    private readonly ILookup<IReadOnlyList<object?>, SalesRow> _cellsByKeys;

    public PivotGrid(SalesTable rows, SalesTable columns, SalesTable cells)
    {
        _columns = columns;
        _cellsQuery = cells.Query;

        var shown = new HashSet<IReadOnlyList<object?>>(rows.Select(row => row.Keys), SameKeys);
        IReadOnlyList<Facet> within = rows.Query.TopRows?.WithinFacets ?? [];
        _cellsByKeys = cells.ToLookup(PlaceOf, SameKeys);

        IReadOnlyList<object?> PlaceOf(SalesRow cell)
        {
            if (shown.Contains([.. cell.Keys.SkipLast(1)]))
            {
                return cell.Keys;
            }

            IEnumerable<object?> otherRow = rows.Query.Facets.Zip(cell.Keys, (facet, key) => within.Contains(facet) ? key : RowKind.Other);
            return [.. otherRow, cell.Keys[^1]];
        }
    }

    public PivotRow RowOf(SalesRow row) => new(row, [.. _columns.Select(column => CellOf(row, column))]);

    private static SalesSums Sum(IEnumerable<SalesFigures> figures) => figures.Aggregate(default(SalesSums), (sum, one) => sum + one.Sums);

    private SalesRow CellOf(SalesRow row, SalesRow column)
    {
        IReadOnlyList<object?> keys = [.. row.Keys, column.Keys[0]];
        SalesRow[] parts = [.. _cellsByKeys[keys]];
        if (row.Kind == RowKind.Group && parts is [var only])
        {
            return only;
        }

        return new(_cellsQuery, keys, Sum(parts), receipts: default)
        {
            Kind = row.Kind,
            Whole = row.Whole,
            IsPartPeriod = row.IsPartPeriod || column.IsPartPeriod,
            LikeForLikeStoreIds = row.LikeForLikeStoreIds,
            Previous = row.Previous is null ? null : new(_cellsQuery, Sum(parts.Select(part => part.Previous!)), receipts: default),
        };
    }
}
