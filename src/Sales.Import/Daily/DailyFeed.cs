using System.Runtime.InteropServices;
using Sales.Data.Providers;
using Sales.Import.Checking;
using Sales.Import.Values;

namespace Sales.Import.Daily;

/// <summary>What a day's sales are checked against.</summary>
internal sealed record TradingDay(DateOnly Date, ZoneClock Clock, PriceList Prices, StoreList Stores, Notation.Settings Settings);

/// <summary>What the two daily sources share: one unit a line, whole-number codes, listed prices and times in UTC.</summary>
internal abstract class DailyFeed(TradingDay day) : SaleFeed
{
    protected const int Id = 0;
    protected const int Sku = 1;
    protected const int StaffId = 2;
    protected const int Time = 3;

    private readonly Dictionary<long, string> _staff = [];
    private readonly SaleTime _unknownTime = day.Clock.AtUnknownTime(day.Date);

    public override Notation.Settings Settings => day.Settings;

    public override string Currency => DailyImport.Currency;

    public override DateOnly? Date => day.Date;

    protected StoreList Stores => day.Stores;

    /// <summary>Whether 01/01/0001 is the source's way of saying that it lost the time.</summary>
    protected virtual bool HasPlaceholderTimes => false;

    public override int IdField(FeedLine line) => Id;

    public override string StoreName(int id) => day.Stores.NameOf(id);

    /// <summary>Reads the product, the staff member and the time, and returns the price.</summary>
    protected long? ReadShared(FeedLine line, ref SaleRow sale)
    {
        long? sku = line.Whole(Sku);
        PricedProduct? product = sku is null ? null : day.Prices.Find(sku.Value);
        if (product is not null)
        {
            sale.Sku = product.Sku;
            sale.ListValue = product.Price;
            sale.Cost = product.Cost;
        }
        else if (sku is not null)
        {
            line.Reject(Sku, $"has no price on {day.Date:O}", "Add it to the products file, or correct the SKU");
        }

        if (line.Whole(StaffId) is { } staff)
        {
            ref string? staffId = ref CollectionsMarshal.GetValueRefOrAddDefault(_staff, staff, out _);
            staffId ??= Invariant($"{staff}");
            sale.StaffId = staffId;
        }

        if (line.Time(Time, day.Clock) is { } written && TimeOf(line, written) is { } time)
        {
            SetTime(ref sale, time);
        }

        return product?.Price;
    }

    private SaleTime? TimeOf(FeedLine line, WrittenTime written)
    {
        bool isTimeLost = HasPlaceholderTimes && written.IsPlaceholder;
        DateOnly? writtenDate = isTimeLost ? day.Date : line.DateOf(Time, written);
        if (writtenDate is not { } date)
        {
            return null;
        }

        if (date == day.Date && (written.TimeOfDay is null || isTimeLost))
        {
            line.Repair("missing time kept as unknown");
            return _unknownTime;
        }

        if (!line.TrySettleZone(Time, date, day.Clock, ref written))
        {
            return null;
        }

        // A line of another date with no time is rejected below. Noon only gives its message a business date to name.
        DateTime asWritten = date.ToDateTime(TimeOnly.MinValue) + (written.TimeOfDay ?? TimeSpan.FromHours(12));
        SaleTime time = day.Clock.AtInstant(asWritten - (written.Offset ?? default));
        if (time.BusinessDate == day.Date && written.TimeOfDay is not null)
        {
            return time;
        }

        line.Reject(
            Time,
            $"is on {time.BusinessDate:O} in {day.Clock.Name}, outside the business date {day.Date:O}",
            "Import it with its own day, or correct the time");
        return null;
    }
}
