using Microsoft.EntityFrameworkCore.ChangeTracking;

namespace Sales.Data.Writing;

/// <summary>Readies the sales that an app adds or changes through the change tracker, so that they count as imported ones do.</summary>
internal static class TrackedSales
{
    private const string UseTheImporter = "Or record the sale with SaleImporter, from Sales.Import, which does that for you.";

    public static async Task PrepareAsync(SalesDbContext db, CancellationToken cancellationToken)
    {
        EntityEntry<Sale>[] entries = [.. db.ChangeTracker.Entries<Sale>()];
        foreach (EntityEntry<Sale> entry in entries.Where(entry => entry.State is EntityState.Added or EntityState.Modified))
        {
            RoundAmounts(entry.Entity);
        }

        Sale[] added = [.. entries.Where(entry => entry.State == EntityState.Added).Select(entry => entry.Entity)];
        if (added.Length > 0)
        {
            Array.ForEach(added, sale => sale.FillIn());
            await RequireStoresAsync(db, added, cancellationToken).ConfigureAwait(false);
            await AddProductsAsync(db, added, cancellationToken).ConfigureAwait(false);
        }
    }

    private static void RoundAmounts(Sale sale)
    {
        sale.SoldFor = Round(sale.SoldFor);
        sale.ListValue = Round(sale.ListValue);
        sale.Cost = Round(sale.Cost);
        sale.Tax = Round(sale.Tax);

        // Setting the quantity would count as the app's having chosen it.
        if (sale.Quantity != Round(sale.Quantity))
        {
            sale.Quantity = Round(sale.Quantity);
        }
    }

    private static decimal? Round(decimal? amount) => amount is { } known ? Round(known) : null;

    private static decimal Round(decimal amount)
    {
        decimal most = FixedPoint.ToDecimal(FixedPoint.Max);
        return Math.Abs(amount) <= most
            ? decimal.Round(amount, 4, MidpointRounding.AwayFromZero)
            : throw Refusal(FormattableString.Invariant($"A sale has the amount {amount}, but none above {most} can be kept. Correct it."));
    }

    private static async Task RequireStoresAsync(SalesDbContext db, Sale[] sales, CancellationToken cancellationToken)
    {
        int[] ids = [.. sales.Where(sale => sale.Store is null).Select(sale => sale.StoreId).Distinct()];
        List<int> stored = await db.Stores.Where(store => ids.Contains(store.Id)).Select(store => store.Id)
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        if (ids.Except(stored).ToArray() is [var missing, ..])
        {
            throw Refusal(FormattableString.Invariant(
                $"A sale has the StoreId {missing}, which no store has. Add the store to Stores first. {UseTheImporter}"));
        }
    }

    // As in a mapped load, a product that the day's price list lacks takes its price from the sale.
    private static async Task AddProductsAsync(SalesDbContext db, Sale[] sales, CancellationToken cancellationToken)
    {
        if (Array.Exists(sales, sale => sale.BusinessDate == default))
        {
            throw Refusal("A sale has neither a BusinessDate nor a Timestamp. Set one of them.");
        }

        List<Product> missing = [];
        foreach (IGrouping<DateOnly, Sale> day in sales.Where(sale => sale.Product is null).GroupBy(sale => sale.BusinessDate))
        {
            DateOnly date = day.Key;
            Sku[] skus = [.. day.Select(sale => sale.Sku).Distinct()];
            HashSet<Sku> known = await db.Products.Where(product => product.Date == date && skus.Contains(product.Sku))
                .Select(product => product.Sku).ToHashSetAsync(cancellationToken).ConfigureAwait(false);
            known.UnionWith(db.Products.Local.Where(product => product.Date == date).Select(product => product.Sku));
            missing.AddRange(day.DistinctBy(sale => sale.Sku).Where(sale => !known.Contains(sale.Sku)).Select(InferProduct));
        }

        db.Products.AddRange(missing);
    }

    private static Product InferProduct(Sale sale)
    {
        decimal units = sale.Quantity == 0 ? 1 : sale.Quantity;
        decimal price = Round(Math.Abs(sale.ListValue!.Value / units));
        return new() { Date = sale.BusinessDate, Sku = sale.Sku, Price = price, IsInferred = true };
    }

    // A program that caught the foreign key's error goes on catching this one.
    private static DbUpdateException Refusal(string message) => new($"Nothing was saved. {message}");
}
