using Sales.Data.Providers;
using Sales.Data.Querying;

namespace Sales.Data.Summaries;

/// <summary>A run of sales turned into columns of numbers, from which any summary's keys can be put together quickly.</summary>
internal sealed class SaleColumns(Numbering<string> staff, Numbering<string> skus)
{
    public const int Capacity = 1_000;

    private readonly int[][] _days = [new int[Capacity], new int[Capacity]];
    private readonly Dictionary<FactColumns, int[]> _columns = SummaryTable.All.SelectMany(table => table.Keys)
        .Select(key => key.Column).Append(FactColumns.None).Distinct().ToDictionary(column => column, _ => new int[Capacity]);

    public int Count { get; private set; }

    public RowSums[] Sums { get; } = new RowSums[Capacity];

    public Population[] Populations { get; } = new Population[Capacity];

    /// <summary>The day number on which each sale's day or month starts.</summary>
    public int[] Days(Grain grain) => _days[(int)grain];

    /// <summary>Each sale's number for one of a table's keys, or zeros if the table has fewer keys.</summary>
    public int[] Numbers(SummaryTable table, int key) => _columns[key < table.Keys.Count ? table.Keys[key].Column : FactColumns.None];

    public bool HasAnyOf(SummaryTable table) =>
        table.Population == Population.All || Array.IndexOf(Populations, table.Population, 0, Count) >= 0;

    public void Fill(ReadOnlySpan<SaleRow> sales, bool removed)
    {
        Count = sales.Length;
        for (int index = 0; index < sales.Length; index++)
        {
            ref readonly SaleRow sale = ref sales[index];
            bool isLabelled = sale.LabelIds.Name is not null || sale.LabelIds.Category is not null;
            Populations[index] = isLabelled ? Population.Labelled : Population.Unlabelled;
            Sums[index].SetTo(sale, removed ? -1 : 1);
        }

        FillDays(sales, Grain.Day);
        FillDays(sales, Grain.Month);
        foreach ((FactColumns column, int[] numbers) in _columns)
        {
            for (int index = 0; index < sales.Length; index++)
            {
                numbers[index] = NumberOf(column, sales[index]);
            }
        }
    }

    private void FillDays(ReadOnlySpan<SaleRow> sales, Grain grain)
    {
        int[] days = Days(grain);
        for (int index = 0; index < sales.Length; index++)
        {
            DateOnly date = sales[index].BusinessDate;
            days[index] = index > 0 && date == sales[index - 1].BusinessDate ? days[index - 1] : grain.StartOf(date).DayNumber;
        }
    }

    // Each must be what Facts reads from the same sale.
    private int NumberOf(FactColumns column, in SaleRow sale) => column switch
    {
        FactColumns.None => 0,
        FactColumns.StoreId => sale.StoreId,
        FactColumns.StaffId => staff.Of(sale.StaffId),
        FactColumns.Sku => skus.Of(sale.Sku),
        FactColumns.NameId => sale.LabelIds.Name ?? 0,
        FactColumns.CategoryId => sale.LabelIds.Category ?? 0,
        FactColumns.AttributesId => sale.LabelIds.Attributes ?? 0,
        FactColumns.ImportId => sale.ImportId ?? 0,
        FactColumns.Weekday => (int)sale.BusinessDate.DayOfWeek,
        FactColumns.Hour => sale.LocalHour ?? FactKey.UnknownHour,
        FactColumns.Discounted => Math.Abs(sale.SoldFor) < Math.Abs(sale.ListValue) ? 1 : 0,
        FactColumns.Refunded => sale.SoldFor < 0 ? 1 : 0,
        _ => throw new ArgumentOutOfRangeException(nameof(column), column, "No summary can be keyed by this column."),
    };
}
