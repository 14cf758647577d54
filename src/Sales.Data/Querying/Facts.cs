using System.Linq.Expressions;
using Sales.Data.Providers;
using Sales.Data.Summaries;

namespace Sales.Data.Querying;

/// <summary>Reads the sales, or a summary, as the facts that are in a scope.</summary>
internal static class Facts
{
    private static readonly Expression<Func<Sale, Fact>> FromSale = sale => new Fact
    {
        Sale = sale,
        Date = sale.BusinessDate,
        StoreId = sale.StoreId,
        StaffId = sale.StaffId,
        Sku = sale.Sku,
        Product = sale.Product.Name ?? (string)sale.Sku,
        Category = sale.Product.Category ?? "",
        Source = sale.Import!.Source ?? "",
        Hour = sale.LocalHour ?? FactKey.UnknownHour,
        Receipt = sale.Receipt,
        Count = 1,
        Units = Exact.Of(sale.Quantity),
        Revenue = Exact.Of(sale.SoldFor),
        ListValue = Exact.Of(sale.ListValue ?? sale.SoldFor),
        Refunds = Exact.Of(sale.SoldFor) < 0 ? -Exact.Of(sale.SoldFor) : 0,
        CostedCount = sale.Cost == null ? 0L : 1L,
        CostedRevenue = sale.Cost == null ? 0 : Exact.Of(sale.SoldFor),
        Cost = sale.Cost == null ? 0 : Exact.Of(sale.Cost.Value),
        TaxedCount = sale.Tax == null ? 0L : 1L,
        Tax = sale.Tax == null ? 0 : Exact.Of(sale.Tax.Value),
    };

    /// <summary>The sales on the dates of the scope's own filter.</summary>
    public static IQueryable<Fact> OfSales(SalesDbContext db, Scope scope, IEnumerable<string> members) =>
        OfSales(db, scope, scope.Filter is { From: null, To: null } ? null : DateRange.Of(scope.Filter), members);

    /// <summary>The sales, on some dates or with null on all.</summary>
    public static IQueryable<Fact> OfSales(SalesDbContext db, Scope scope, DateRange? dates, IEnumerable<string> members)
    {
        IQueryable<Sale> sales = dates is (var first, var last)
            ? db.Sales.Where(sale => sale.BusinessDate >= first && sale.BusinessDate <= last)
            : db.Sales;
        return scope.Narrow(sales.Select(Exact.For(db, FromSale.Keeping(scope.Members.Union(members).ToHashSet()))));
    }

    public static IQueryable<Fact> OfSummary(
        SalesDbContext db, Scope scope, SummaryTable table, Grain grain, IEnumerable<DateOnly> dates, IEnumerable<string> members)
    {
        IQueryable<Product> products = db.Products;
        Expression<Func<Summary, Fact>> fromSummary = row => new Fact
        {
            Date = row.Date,
            StoreId = row.StoreId,
            StaffId = row.StaffId,
            Sku = row.Sku,
            Product = products.Where(p => p.Date == row.Date && p.Sku == row.Sku).Select(p => p.Name).FirstOrDefault() ?? (string)row.Sku,
            Category = products.Where(p => p.Date == row.Date && p.Sku == row.Sku).Select(p => p.Category).FirstOrDefault() ?? "",
            Count = row.Count,
            Units = row.Units,
            Revenue = row.Revenue,
            ListValue = row.ListValue,
            Refunds = row.Refunds,
            CostedCount = row.CostedCount,
            CostedRevenue = row.CostedRevenue,
            Cost = row.Cost,
            TaxedCount = row.TaxedCount,
            Tax = row.Tax,
        };
        IQueryable<Summary> rows = db.Summaries(table).Where(row => row.Grain == grain).WhereIn(row => row.Date, dates);
        return scope.Narrow(rows.Select(fromSummary.Keeping(scope.Members.Union(members).ToHashSet())));
    }
}
