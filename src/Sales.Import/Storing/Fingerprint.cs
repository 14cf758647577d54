using System.IO.Hashing;
using System.Runtime.InteropServices;
using Sales.Data.Providers;

namespace Sales.Import.Storing;

/// <summary>Stands for the content of some sales. Their order does not count, but two identical lines count twice.</summary>
internal readonly record struct Fingerprint(long Count, long Takings, UInt128 Hash)
{
    public static Fingerprint operator +(Fingerprint left, Fingerprint right) =>
        new(left.Count + right.Count, left.Takings + right.Takings, left.Hash + right.Hash);

    // To the second, which is all that the Python tool and most spreadsheets keep.
    public static Fingerprint Of(in SaleRow sale)
    {
        ReadOnlySpan<long> parts =
        [
            sale.Timestamp.Ticks / TimeSpan.TicksPerSecond, sale.Quantity, sale.SoldFor, sale.ListValue, sale.Cost ?? long.MinValue,
            Of(sale.Sku), Of(sale.StaffId), Of(sale.Receipt), Of(sale.ExternalId),
        ];
        return new(1, sale.SoldFor, XxHash128.HashToUInt128(MemoryMarshal.AsBytes(parts)));
    }

    public override string ToString() => Count == 0 ? "none" : $"{Wording.Count(Count, "sale")} worth {Wording.Money(Takings)}";

    private static long Of(string? text) => (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));
}
