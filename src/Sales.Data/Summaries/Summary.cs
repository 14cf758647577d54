using Sales.Data.Providers;

namespace Sales.Data.Summaries;

/// <summary>A row of any <see cref="SummaryTable"/>, which maps only the dimensions that it has.</summary>
internal sealed class Summary
{
    public Grain Grain { get; set; }

    /// <summary>The first date of the day, month or year.</summary>
    public DateOnly Date { get; set; }

    public int StoreId { get; set; }

    public StaffId StaffId { get; set; }

    public Sku Sku { get; set; }

    public int NameId { get; set; }

    public int CategoryId { get; set; }

    public int AttributesId { get; set; }

    public int ImportId { get; set; }

    public int Weekday { get; set; }

    public int Hour { get; set; }

    public int Discounted { get; set; }

    public int Refunded { get; set; }

    public long Count { get; set; }

    public long Units { get; set; }

    public long Revenue { get; set; }

    public long ListValue { get; set; }

    public long Refunds { get; set; }

    public long CostedCount { get; set; }

    public long CostedRevenue { get; set; }

    public long Cost { get; set; }

    public long CostedUnits { get; set; }

    public long TaxedCount { get; set; }

    public long Tax { get; set; }

    /// <summary>The change that takes this row of a month out of the row of a longer grain.</summary>
    public SummaryChange TakenOutOf(SummaryTable table, Grain longer)
    {
        int[] parts = new int[RowKey.MostParts];
        foreach ((int index, SummaryKey key) in table.Keys.Index().Where(part => !part.Item.IsText))
        {
            parts[index] = (int)typeof(Summary).GetProperty(key.Name)!.GetValue(this)!;
        }

        DateOnly start = longer.StartOf(Date);
        return new(longer, start, StoreId, StaffId.Value, Sku.Value, -Sums())
        {
            Key = new(start.DayNumber, parts[0], parts[1], parts[2]),
        };
    }

    private SalesSums Sums() => new(Count, Units, Revenue, ListValue, Refunds, CostedCount, CostedRevenue, Cost)
    {
        CostedUnits = CostedUnits,
        TaxedCount = TaxedCount,
        Tax = Tax,
    };
}

/// <summary>A mark, left by a trigger, that a day's sales were changed outside an import and its summaries cannot be trusted.</summary>
internal sealed class StaleDay
{
    public DateOnly BusinessDate { get; set; }

    /// <summary>Lets a cluster keep the mark on the node that holds the sale.</summary>
    public int StoreId { get; set; }
}
