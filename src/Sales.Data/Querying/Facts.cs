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
        Weekday = (int)sale.BusinessDate.DayOfWeek,
        Hour = sale.LocalHour ?? FactKey.UnknownHour,
        StoreId = sale.StoreId,
        StaffId = sale.StaffId,
        Sku = sale.Sku,
        NameId = sale.NameId ?? 0,
        CategoryId = sale.CategoryId ?? 0,
        DayName = sale.NameId == null && sale.CategoryId == null ? sale.Product.Name ?? "" : "",
        DayCategory = sale.NameId == null && sale.CategoryId == null ? sale.Product.Category ?? "" : "",
        AttributesId = sale.AttributesId ?? 0,
        ImportId = sale.ImportId ?? 0,
        Discounted = Math.Abs(Exact.Of(sale.SoldFor)) < Math.Abs(Exact.Of(sale.ListValue ?? sale.SoldFor)) ? 1 : 0,
        Refunded = Exact.Of(sale.SoldFor) < 0 ? 1 : 0,
        Receipt = sale.Receipt,
        Count = 1,
        Units = Exact.Of(sale.Quantity),
        Revenue = Exact.Of(sale.SoldFor),
        ListValue = Exact.Of(sale.ListValue ?? sale.SoldFor),
        Refunds = Exact.Of(sale.SoldFor) < 0 ? -Exact.Of(sale.SoldFor) : 0,
        CostedCount = sale.Cost == null ? 0L : 1L,
        CostedRevenue = sale.Cost == null ? 0 : Exact.Of(sale.SoldFor),
        Cost = sale.Cost == null ? 0 : Exact.Of(sale.Cost.Value),
        CostedUnits = sale.Cost == null ? 0 : Exact.Of(sale.Quantity),
        TaxedCount = sale.Tax == null ? 0L : 1L,
        Tax = sale.Tax == null ? 0 : Exact.Of(sale.Tax.Value),
    };

    public static IQueryable<Fact> Of(SalesDbContext db, IQueryable<Sale> sales, FactColumns columns) =>
        sales.Select(Exact.For(db, FromSale.Keeping(columns)));

    /// <summary>The sales on the dates of the scope's own filter.</summary>
    public static IQueryable<Fact> OfSales(SalesDbContext db, Scope scope, FactColumns columns)
    {
        DateRange? dates = scope.Filter is { From: null, To: null } ? null : DateRange.Of(scope.Filter);
        return OfSales(db, scope, Population.All, dates, columns, empty: FactColumns.None);
    }

    /// <summary>The sales of a population, on some dates or with null on all. Columns that are known to be empty are not read.</summary>
    public static IQueryable<Fact> OfSales(
        SalesDbContext db, Scope scope, Population population, DateRange? dates, FactColumns columns, FactColumns empty)
    {
        IQueryable<Sale> sales = db.Sales.In(population);
        if (dates is (var first, var last))
        {
            sales = sales.Where(sale => sale.BusinessDate >= first && sale.BusinessDate <= last);
        }

        return scope.Narrow(Of(db, sales, (columns | scope.Columns) & ~empty), empty);
    }

    public static IQueryable<Fact> OfSummary(SalesDbContext db, Scope scope, PlanPart part, FactColumns columns)
    {
        SummaryTable table = part.Summary!;
        Grain grain = part.Grain;
        IEnumerable<DateOnly> dates = part.Dates.Select(span => span.First);
        IQueryable<Product> products = db.Products;
        bool hasWeekday = table.Columns.HasFlag(FactColumns.Weekday);
        Expression<Func<Summary, int>> weekday = hasWeekday ? row => row.Weekday : row => (int)row.Date.DayOfWeek;
        Expression<Func<Summary, Fact>> fromSummary = row => new Fact
        {
            Date = row.Date,
            Hour = row.Hour,
            StoreId = row.StoreId,
            StaffId = row.StaffId,
            Sku = row.Sku,
            NameId = row.NameId,
            CategoryId = row.CategoryId,
            DayName = products.Where(p => p.Date == row.Date && p.Sku == row.Sku).Select(p => p.Name).FirstOrDefault() ?? "",
            DayCategory = products.Where(p => p.Date == row.Date && p.Sku == row.Sku).Select(p => p.Category).FirstOrDefault() ?? "",
            AttributesId = row.AttributesId,
            ImportId = row.ImportId,
            Discounted = row.Discounted,
            Refunded = row.Refunded,
            Count = row.Count,
            Units = row.Units,
            Revenue = row.Revenue,
            ListValue = row.ListValue,
            Refunds = row.Refunds,
            CostedCount = row.CostedCount,
            CostedRevenue = row.CostedRevenue,
            Cost = row.Cost,
            CostedUnits = row.CostedUnits,
            TaxedCount = row.TaxedCount,
            Tax = row.Tax,
        };
        FactColumns empty = part.Population.EmptyColumns();
        FactColumns needed = (columns | scope.Columns) & ~empty;
        IQueryable<Summary> rows = db.Summaries(table).Where(row => row.Grain == grain).WhereIn(row => row.Date, dates);
        return scope.Narrow(rows.Select(fromSummary.With(FactColumns.Weekday, weekday).Keeping(needed)), empty);
    }
}
