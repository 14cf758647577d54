using System.ComponentModel;

namespace Sales.Core;

/// <summary>One line of a receipt: a quantity of one product, sold or returned. Amounts are for the whole line.</summary>
public sealed class Sale
{
    /// <summary>The first year in which an import takes a sale to be. An earlier date is a misreading or a placeholder.</summary>
    public const int FirstYear = 1900;

    /// <summary>The last year in which an import takes a sale to be.</summary>
    public const int LastYear = 2199;

    /// <summary>The zone of a sale's business date and hour where nothing names another.</summary>
    public const string DefaultTimeZone = "Europe/London";

    private bool _isQuantitySet;
    private bool _isHourSet;

    /// <summary>The key, which the database generates.</summary>
    public long Id { get; set; }

    /// <summary>The product's code.</summary>
    public Sku Sku { get; set; }

    /// <summary>The local date of the trading day.</summary>
    public DateOnly BusinessDate { get; set; }

    /// <summary>What the customer paid, to four places. Negative for a refund.</summary>
    public decimal SoldFor { get; set; }

    /// <summary>Who made the sale, or <see cref="StaffId.None"/>.</summary>
    public StaffId StaffId { get; set; }

    /// <summary>When, in UTC. Unless <see cref="IsTimeKnown"/>, it is merely an instant within the business date.</summary>
    public DateTime Timestamp { get; set; }

    /// <summary>The id of <see cref="Store"/>.</summary>
    public int StoreId { get; set; }

    /// <summary>The units sold. Negative for a return.</summary>
    public decimal Quantity
    {
        get;
        set
        {
            field = value;
            _isQuantitySet = true;
        }
    } = 1;

    /// <summary>What the line was worth before any discount. Queries take null to mean <see cref="SoldFor"/>.</summary>
    public decimal? ListValue { get; set; }

    /// <summary>What the line cost the retailer, where that is known.</summary>
    public decimal? Cost { get; set; }

    /// <summary>The tax on the line, which <see cref="SoldFor"/> does not include. Null where it is unknown.</summary>
    public decimal? Tax { get; set; }

    /// <summary>The id of the <see cref="Label"/> that holds the product's name on the sale's own line.</summary>
    public int? NameId { get; set; }

    /// <summary>The id of the <see cref="Label"/> that holds the category on the sale's own line.</summary>
    public int? CategoryId { get; set; }

    /// <summary>The id of the <see cref="Label"/> that holds the sale's attributes.</summary>
    public int? AttributesId { get; set; }

    /// <summary>The receipt's number, which is distinct within a store and business date.</summary>
    public string? Receipt { get; set; }

    /// <summary>The hour on the store's clock, from 0 to 23, or null when the time of day is unknown.</summary>
    public int? LocalHour
    {
        get;
        set
        {
            field = value;
            _isHourSet = true;
        }
    }

    /// <summary>Whether the time of day is known. The database works it out from <see cref="LocalHour"/>.</summary>
    public bool IsTimeKnown { get; private set; }

    /// <summary>The line's own id in a mapped feed that has one.</summary>
    public string? ExternalId { get; set; }

    /// <summary>The id of <see cref="Import"/>, or null for a sale that was added by other means.</summary>
    public int? ImportId { get; set; }

    /// <summary>The line of the imported file on which the sale starts.</summary>
    public long? Line { get; set; }

    /// <summary>The product on the business date, once loaded.</summary>
    public Product Product { get; set; } = null!;

    /// <summary>The store, once loaded.</summary>
    public Store Store { get; set; } = null!;

    /// <summary>The import that stored the sale, once loaded.</summary>
    public ImportRecord? Import { get; set; }

    /// <summary>
    /// Works out what was never set, as an import with its default options would. Saving a new sale does this. The date and hour
    /// are those of Europe/London, or of the machine for a <see cref="Timestamp"/> in local time. Midnight is an unknown time.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void FillIn()
    {
        ListValue ??= SoldFor;
        if (SoldFor < 0 && !_isQuantitySet)
        {
            Quantity = -1;
        }

        if (Timestamp == default)
        {
            Timestamp = BusinessDate.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc);
            return;
        }

        DateTime onTheClock = Timestamp.Kind == DateTimeKind.Local
            ? Timestamp
            : TimeZoneInfo.ConvertTimeBySystemTimeZoneId(DateTime.SpecifyKind(Timestamp, DateTimeKind.Utc), DefaultTimeZone);
        if (BusinessDate == default)
        {
            BusinessDate = DateOnly.FromDateTime(onTheClock);
        }

        if (!_isHourSet && Timestamp.TimeOfDay != TimeSpan.Zero)
        {
            LocalHour = onTheClock.Hour;
        }
    }
}
