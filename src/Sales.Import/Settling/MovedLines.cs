using Sales.Import.Checking;

namespace Sales.Import.Settling;

/// <summary>A stored sale whose id the file has on another day.</summary>
internal sealed record MovedLine(StoreDay From, StoreDay To, long SaleId, decimal SoldFor, string LineId)
{
    /// <summary>Whether the id is a small number, which a till that counts from 1 each day could have given to another sale.</summary>
    public bool MayBeCounted => LineId.Length <= 4 && LineId.All(char.IsAsciiDigit);
}

/// <summary>Finds the sales that a till has moved to another day, as when a tab is closed after midnight.</summary>
internal static class MovedLines
{
    public static async Task<List<MovedLine>> FindAsync(Claim claim)
    {
        if (!claim.Files[0].HasIds || claim.Options.KeepBoth)
        {
            return [];
        }

        ImportRecord record = claim.Record;
        IQueryable<Sale> sales = claim.Db.Sales;
        IQueryable<Sale> withIds = sales.Where(sale => sale.ExternalId != null && sale.ImportId != null && sale.Quantity >= 0);
        var pairs =
            from line in withIds
            where line.BusinessDate >= record.FirstDate && line.BusinessDate <= record.LastDate && line.ImportId == record.Id
            from sale in withIds
            where sale.StoreId == line.StoreId && sale.ExternalId == line.ExternalId
            where sale.ImportId != record.Id && sale.BusinessDate != line.BusinessDate
            select new { Line = line, Sale = sale };

        // A till that counts from 1 each day shows itself by an id on other goods, or by one that is used a third time.
        bool reusesIds = await pairs.AnyAsync(
            pair => pair.Sale.Sku != pair.Line.Sku || pair.Sale.SoldFor != pair.Line.SoldFor || withIds.Any(third =>
                third.StoreId == pair.Line.StoreId && third.ExternalId == pair.Line.ExternalId
                && third.Id != pair.Line.Id && third.Id != pair.Sale.Id),
            claim.CancellationToken).ConfigureAwait(false);
        if (reusesIds)
        {
            return [];
        }

        return await pairs
            .Select(pair => new MovedLine(
                new(pair.Sale.StoreId, pair.Sale.BusinessDate),
                new(pair.Line.StoreId, pair.Line.BusinessDate),
                pair.Sale.Id,
                pair.Sale.SoldFor,
                pair.Sale.ExternalId!))
            .ToListAsync(claim.CancellationToken).ConfigureAwait(false);
    }
}
