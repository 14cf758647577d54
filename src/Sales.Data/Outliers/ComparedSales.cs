using System.Linq.Expressions;
using Sales.Data.Querying;

namespace Sales.Data.Outliers;

/// <summary>A sale as the test sees it. This shape exists only inside queries.</summary>
internal sealed class ComparedSale
{
    public DateOnly Date { get; init; }

    public int StoreId { get; init; }

    public StaffId StaffId { get; init; }

    public Sku Sku { get; init; }

    public string? Receipt { get; init; }

    public long ListValue { get; init; }

    public long Revenue { get; init; }

    /// <summary>The discount in whole per cent.</summary>
    public long Depth { get; init; }
}

/// <summary>The sales of one SKU by one staff member or store at one depth of discount.</summary>
internal sealed record Band(ComparedSale Key, long Count, long ListValue, long Revenue);

/// <summary>The LINQ that sums the sales in a scope for the test. Returns, and sales with no list value, are left out.</summary>
internal sealed class ComparedSales(SalesDbContext db, Scope scope, bool isByStaff)
{
    public IQueryable<Band> Bands()
    {
        Expression<Func<ComparedSale, ComparedSale>> keyOf = isByStaff
            ? sale => new() { StaffId = sale.StaffId, Sku = sale.Sku, Depth = sale.Depth }
            : sale => new() { StoreId = sale.StoreId, Sku = sale.Sku, Depth = sale.Depth };
        return All().GroupBy(keyOf)
            .Select(band => new Band(band.Key, band.LongCount(), band.Sum(sale => sale.ListValue), band.Sum(sale => sale.Revenue)));
    }

    public IQueryable<Baskets> Baskets() => All().Where(sale => sale.Receipt != null)
        .GroupBy(sale => new { sale.StoreId, sale.Date, sale.Receipt })
        .Select(lines => new
        {
            Size = lines.LongCount(),
            Depths = lines.Sum(sale => sale.Depth),
            Squares = lines.Sum(sale => sale.Depth * sale.Depth),
        })
        .GroupBy(receipt => receipt.Size)
        .Select(receipts => new Baskets(
            receipts.Key,
            receipts.LongCount(),
            receipts.Sum(receipt => receipt.Depths),
            receipts.Sum(receipt => receipt.Squares),
            receipts.Sum(receipt => receipt.Depths * receipt.Depths)));

    private IQueryable<ComparedSale> All()
    {
        const FactColumns Columns =
            FactColumns.StoreId | FactColumns.StaffId | FactColumns.Sku | FactColumns.Receipt | FactColumns.ListValue | FactColumns.Revenue;
        IQueryable<Fact> facts = Facts.OfSales(db, scope, Columns).Where(fact => fact.ListValue > 0 && fact.Revenue >= 0);
        return (isByStaff ? facts.Where(fact => fact.StaffId != StaffId.None) : facts).Select(fact => new ComparedSale
        {
            Date = fact.Date,
            StoreId = fact.StoreId,
            StaffId = fact.StaffId,
            Sku = fact.Sku,
            Receipt = fact.Receipt,
            ListValue = fact.ListValue,
            Revenue = fact.Revenue,

            // Selling above the list price is no discount, and must not hide one.
            Depth = fact.Revenue < fact.ListValue ? (fact.ListValue - fact.Revenue) * 100 / fact.ListValue : 0,
        });
    }
}
