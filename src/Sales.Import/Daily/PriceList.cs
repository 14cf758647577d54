using System.Globalization;
using Sales.Import.Checking;
using Sales.Import.Reading;
using Sales.Import.Storing;

namespace Sales.Import.Daily;

/// <summary>A product as a sale needs it. Amounts are in ten-thousandths of a pound.</summary>
internal sealed record PricedProduct(string Sku, long Price, long? Cost, string? Name, string? Category);

/// <summary>The products of one business date.</summary>
internal sealed class PriceList(DateOnly date)
{
    private const int Sku = 0;
    private const int Price = 1;
    private const int Cost = 2;
    private const int Name = 3;
    private const int Category = 4;

    private const int PenceInPound = 100;
    private const long HundredthOfPenny = FixedPoint.One / 100;
    private const int SkusAtOnce = 500;

    private readonly Dictionary<long, PricedProduct> _products = [];
    private Sku[] _unlisted = [];
    private string _fileName = "";

    public static IReadOnlyList<Field> Fields { get; } =
    [
        new("Sku", FieldKind.Product),
        new("Price", FieldKind.Amount),
        new("Cost", FieldKind.Amount, IsOptional: true),
        new("Name", IsOptional: true),
        new("Category", IsOptional: true),
    ];

    public PricedProduct? Find(long sku) => _products.GetValueOrDefault(sku);

    public void Read(FeedLine line)
    {
        _fileName = line.Counts.FileName;
        long? sku = line.Whole(Sku);
        long? price = ToPounds(line, Price, line.Amount(Price));
        long? cost = ToPounds(line, Cost, line.OptionalAmount(Cost));
        if (!line.IsSound)
        {
            return;
        }

        if (Find(sku!.Value) is not { } earlier)
        {
            _products[sku.Value] = new(Invariant($"{sku}"), price!.Value, cost, line.Text(Name), line.Text(Category));
            line.Accept();
        }
        else if ((earlier.Price, earlier.Cost) == (price, cost))
        {
            line.Counts.Repeated++;
        }
        else
        {
            line.Reject(
                Sku, $"is listed before at another price or cost ({Wording.Money(earlier.Price * PenceInPound)} pence)",
                "Keep only the right one");
        }
    }

    /// <summary>Takes the prices from the database, for want of a file.</summary>
    public async Task LoadAsync(ImportRun run)
    {
        Dictionary<string, Product> stored = await StoredAsync(run).ConfigureAwait(false);
        foreach (Product product in stored.Values.Where(product => !product.IsInferred))
        {
            if (long.TryParse(product.Sku.Value, NumberStyles.None, CultureInfo.InvariantCulture, out long sku))
            {
                _products[sku] = ToPriced(product);
            }
        }
    }

    public async Task SaveAsync(ImportRun run)
    {
        Dictionary<string, Product> stored = await StoredAsync(run).ConfigureAwait(false);
        PricedProduct[] changed = [.. _products.Values.Where(product => IsChange(product, stored.GetValueOrDefault(product.Sku)))];
        if (!run.Options.Replace)
        {
            RequireSamePrices(changed, stored);
        }

        await run.Writer.SaveAsync(changed.Select(product => new Product
        {
            Date = date,
            Sku = product.Sku,
            Price = FixedPoint.ToDecimal(product.Price),
            Cost = product.Cost is { } cost ? FixedPoint.ToDecimal(cost) : null,
            Name = product.Name,
            Category = product.Category,
        })).ConfigureAwait(false);
        run.HasOtherChanges |= changed is not [];
        if (run.Options.Replace)
        {
            IEnumerable<Sku> listed = stored.Values.Where(old => !old.IsInferred).Select(old => old.Sku);
            _unlisted = [.. listed.Except(_products.Values.Select(product => new Sku(product.Sku)))];
        }
    }

    /// <summary>Removes the products that a replace no longer lists. One that still has sales stays, but not as listed.</summary>
    public async Task RemoveUnlistedAsync(ImportRun run)
    {
        DateOnly day = date;
        foreach (Sku[] skus in _unlisted.Chunk(SkusAtOnce))
        {
            await run.CarryOutAsync().ConfigureAwait(false);
            IQueryable<Product> products = run.Db.Products.Where(product => product.Date == day && skus.Contains(product.Sku));
            Sku[] sold = await run.Db.Sales.Where(sale => sale.BusinessDate == day && skus.Contains(sale.Sku))
                .Select(sale => sale.Sku).Distinct().ToArrayAsync(run.CancellationToken).ConfigureAwait(false);
            await products.Where(product => !sold.Contains(product.Sku)).ExecuteDeleteAsync(run.CancellationToken).ConfigureAwait(false);
            await products
                .ExecuteUpdateAsync(set => set.SetProperty(product => product.IsInferred, true), run.CancellationToken)
                .ConfigureAwait(false);
            run.HasOtherChanges = true;
        }
    }

    private static long? ToPounds(FeedLine line, int field, long? pence)
    {
        if (pence < 0)
        {
            line.Reject(field, "is negative", "Give pence, as in 1099");
        }
        else if (pence % HundredthOfPenny > 0)
        {
            line.Reject(
                field, "has more than two decimal places", $"Give pence, as in 1099, or {Setting.DecimalMark} if those are thousands");
        }
        else if (field == Price && pence % FixedPoint.One > 0)
        {
            line.Warn(field, "was read as pence, not pounds.");
        }

        return pence / PenceInPound;
    }

    private static bool IsChange(PricedProduct listed, Product? stored) =>
        stored is null || stored.IsInferred || ToPriced(stored) != listed;

    private static PricedProduct ToPriced(Product product) => new(
        product.Sku.Value,
        FixedPoint.FromDecimal(product.Price),
        product.Cost is { } cost ? FixedPoint.FromDecimal(cost) : null,
        product.Name,
        product.Category);

    private static string Describe(PricedProduct product) =>
        Wording.Money(product.Price) + (product.Cost is { } cost ? $" (cost {Wording.Money(cost)})" : "");

    private Task<Dictionary<string, Product>> StoredAsync(ImportRun run)
    {
        DateOnly day = date;
        return run.Db.Products.AsNoTracking().Where(product => product.Date == day)
            .ToDictionaryAsync(product => product.Sku.Value, run.CancellationToken);
    }

    private void RequireSamePrices(PricedProduct[] changed, Dictionary<string, Product> stored)
    {
        string[] conflicts =
        [
            .. from product in changed
               where stored.GetValueOrDefault(product.Sku) is { IsInferred: false }
               let old = ToPriced(stored[product.Sku])
               where (old.Price, old.Cost) != (product.Price, product.Cost)
               select $"SKU {product.Sku}: {Describe(old)} stored, {Describe(product)} in {_fileName}",
        ];
        if (conflicts is not [])
        {
            throw new SalesImportException(
                $"Nothing was imported, because other prices are stored for {date:O}:{Wording.Lines(conflicts, conflicts.Length)}",
                $"Give {Setting.Replace} to replace them.");
        }
    }
}
