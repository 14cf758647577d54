using Sales.Data.Providers;
using Sales.Import.Checking;
using Sales.Import.Reading;

namespace Sales.Import.Daily;

/// <summary>The first till system, which gives a percentage off and a store's name, and sends some sales twice.</summary>
internal sealed class SalesOneFeed(TradingDay day) : DailyFeed(day)
{
    private const int DiscountPercent = 4;
    private const int Store = 5;

    public override string Source => DailySources.One;

    public override IReadOnlyList<Field> Fields { get; } =
    [
        new("Id"), new("Sku", FieldKind.Product), new("StaffId"), new("SoldAtUtc", FieldKind.Date),
        new("DiscountPercent", FieldKind.Amount), new("Store"),
    ];

    public override void Read(FeedLine line, ref SaleRow sale)
    {
        long? price = ReadShared(line, ref sale);
        switch (line.Percentage(DiscountPercent))
        {
            case 0:
                sale.SoldFor = price ?? 0;
                break;
            case < 0 or > 100:
                line.Reject(DiscountPercent, "is not from 0 to 100", "Correct it");
                break;
            case { } percent when price is not null:
                sale.SoldFor = line.Computed(DiscountPercent, FixedPoint.ToDecimal(price.Value) * (100 - percent) * 0.01m) ?? 0;
                break;
        }

        if (line.Require(Store))
        {
            ReadStore(line, ref sale);
        }
    }

    private void ReadStore(FeedLine line, ref SaleRow sale)
    {
        int[] ids = Stores.Named(line, Store);
        if (ids.Length == 1)
        {
            sale.StoreId = ids[0];
        }
        else if (ids.Length == 0)
        {
            line.Reject(Store, "is not the name of a store", "Add it to the stores file, or correct the name");
        }
        else
        {
            line.Reject(Store, "is the name of more than one store", "Give each a name of its own in the stores file");
        }
    }
}
