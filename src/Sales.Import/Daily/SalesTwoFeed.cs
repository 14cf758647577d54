using Sales.Data.Providers;
using Sales.Import.Checking;
using Sales.Import.Reading;

namespace Sales.Import.Daily;

/// <summary>The second till system, which gives the amount paid and a store's id, and loses some amounts and times.</summary>
internal sealed class SalesTwoFeed(TradingDay day) : DailyFeed(day)
{
    private const int SoldFor = 4;
    private const int StoreId = 5;
    private const int Discounted = 6;

    public override string Source => DailySources.Two;

    public override IReadOnlyList<Field> Fields { get; } =
    [
        new("Id"), new("Sku", FieldKind.Product), new("StaffId"), new("Timestamp", FieldKind.Date),
        new("SoldFor", FieldKind.Amount), new("StoreId"), new("Discounted"),
    ];

    // Its ids are random 31-bit numbers, so on a busy day two sales share one by chance.
    public override bool DropsRepeatedIds => false;

    protected override bool HasPlaceholderTimes => true;

    public override void Read(FeedLine line, ref SaleRow sale)
    {
        long? price = ReadShared(line, ref sale);
        long? paid = line.Amount(SoldFor);
        bool? isDiscounted = line.Flag(Discounted);
        if (price is not null && paid is not null && isDiscounted is not null)
        {
            sale.SoldFor = Paid(line, paid.Value, isDiscounted.Value, price.Value);
        }

        if (line.Whole(StoreId) is not { } store)
        {
            return;
        }

        sale.StoreId = (int)store;
        if (!Stores.Has(store))
        {
            line.Reject(StoreId, "is not the id of a store", "Add it to the stores file, or correct the id");
        }
    }

    private static long Paid(FeedLine line, long paid, bool isDiscounted, long price)
    {
        if (paid == 0 && price != 0 && !isDiscounted)
        {
            line.Repair("zero amount taken from the price");
            return price;
        }

        string? fault = (paid, isDiscounted) switch
        {
            ( < 0, _) => "is negative, and this feed has no returns",
            (0, true) => "is 0 on a discounted sale, so what was paid is unknown",
            (_, true) when paid >= price => $"is discounted but not below the price of {Wording.Money(price)}",
            (_, false) when paid != price => $"is not discounted but not at the price of {Wording.Money(price)}",
            _ => null,
        };
        if (fault is not null)
        {
            line.Reject(SoldFor, fault, "Correct SoldFor, Discounted or the price");
        }

        return paid;
    }
}
