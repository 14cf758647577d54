using System.IO.Hashing;
using System.Runtime.InteropServices;
using Sales.Data.History;
using Sales.Data.Providers;

namespace Sales.Import.Settling;

/// <summary>A sale reduced to what comparing needs, so that a whole day of them fits in memory.</summary>
/// <param name="SaleId">Its id in the database.</param>
/// <param name="ImportId">The import that supplied it.</param>
/// <param name="SoldFor">Its revenue, in ten-thousandths.</param>
/// <param name="Content">A hash of what makes two lines alike.</param>
/// <param name="LineId">A hash of the line's own id, or 0 if it has none.</param>
/// <param name="TaxAndHour">A hash of its tax and of its hour on the store's clock.</param>
/// <param name="Details">A hash of its name, category and attributes.</param>
/// <param name="IsMarked">Whether it has a time of day, a receipt or an id.</param>
internal readonly record struct ComparedLine(
    long SaleId, int ImportId, long SoldFor, ulong Content, ulong LineId, int TaxAndHour, int Details, bool IsMarked)
{
    public bool HasId => LineId != 0;

    public static ComparedLine Of(in StoredSale stored)
    {
        SaleRow sale = stored.Row;
        return new(
            stored.Id,
            sale.ImportId!.Value,
            sale.SoldFor,
            ContentOf(sale),
            LineIdOf(sale),
            HashCode.Combine(sale.Tax is null, sale.Tax, sale.LocalHour ?? -1),
            HashCode.Combine(sale.Name, sale.Category, sale.Attributes),
            IsMarked: sale.LocalHour is not null || sale.Receipt is not null || sale.ExternalId is not null);
    }

    public static SalesCount Count(IReadOnlyCollection<ComparedLine> lines) =>
        new(lines.Count, FixedPoint.ToDecimal(lines.Sum(line => line.SoldFor)));

    private static ulong ContentOf(in SaleRow sale)
    {
        // Times are compared to the second, which is all that the Python tool and most spreadsheets keep.
        long second = sale.Timestamp.Ticks / TimeSpan.TicksPerSecond;
        ReadOnlySpan<long> parts =
        [
            second, sale.Quantity, sale.SoldFor, sale.ListValue, sale.Cost ?? long.MinValue,
            (long)Hash(sale.Sku), (long)Hash(sale.StaffId), (long)Hash(sale.Receipt),
        ];
        return XxHash3.HashToUInt64(MemoryMarshal.AsBytes(parts));
    }

    // A return may carry the id of the sale that it undoes.
    private static ulong LineIdOf(in SaleRow sale)
    {
        bool isReturn = sale.Quantity < 0 || sale.SoldFor < 0;
        return sale.ExternalId is null ? 0 : Math.Max(1, Hash(sale.ExternalId, seed: isReturn ? 1 : 0));
    }

    private static ulong Hash(string? text, long seed = 0) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()), seed);
}
