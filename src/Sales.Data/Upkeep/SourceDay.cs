namespace Sales.Data.Upkeep;

/// <summary>What one source holds of one store's day.</summary>
internal sealed class SourceDay(string source, string store, SourceDay.Line[] lines)
{
    // Fewer alike than this can be chance.
    private const int FewestAlike = 3;
    private const double LeastShareAlike = 0.8;

    private readonly Dictionary<(DateTime, decimal), int> _timedLines =
        lines.Where(line => line.IsTimeKnown).CountBy(TimeAndAmount).ToDictionary();

    private readonly decimal _revenue = lines.Sum(line => line.SoldFor);

    public string Source => source;

    public string Store => store;

    private Line[] Lines => lines;

    /// <summary>Each source's share of each store's day, in the order in which they were stored.</summary>
    public static async Task<SourceDay[]> ReadAsync(
        SalesDbContext db, DateOnly date, Func<int, string> nameOfStore, CancellationToken cancellationToken)
    {
        List<Line> sales = await db.Sales.Where(sale => sale.BusinessDate == date).OrderBy(sale => sale.Id)
            .Select(sale => new Line(sale.ImportId, sale.StoreId, sale.Timestamp, sale.LocalHour != null, sale.Sku, sale.SoldFor))
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        int[] ids = [.. sales.Select(line => line.ImportId).OfType<int>().Distinct()];
        Dictionary<int, string> sources = await db.Imports.Where(import => ids.Contains(import.Id))
            .Select(import => new { import.Id, import.Source })
            .ToDictionaryAsync(import => import.Id, import => import.Source, cancellationToken).ConfigureAwait(false);
        return
        [
            .. sales.GroupBy(line => (Source: sources.GetValueOrDefault(line.ImportId ?? 0, ""), line.StoreId))
                .Select(day => new SourceDay(day.Key.Source, nameOfStore(day.Key.StoreId), [.. day])),
        ];
    }

    /// <summary>The lines that seem to repeat another source's. Two sources may name the store and the products differently.</summary>
    public Line[] RepeatsOf(SourceDay other)
    {
        Line[] alike = LinesAtTheSameMomentsAs(other);
        int fewer = Math.Min(lines.Length, other.Lines.Length);
        if (alike.Length >= LeastShareAlike * fewer && IsBeyondChance(alike, other))
        {
            return alike;
        }

        // A report by receipt, or one without times, has no line in common with an export by item.
        return _revenue != 0 && _revenue == other._revenue && IsBeyondChance(lines, other) ? lines : [];
    }

    private static (DateTime, decimal) TimeAndAmount(Line line) => (line.Timestamp, line.SoldFor);

    private Line[] LinesAtTheSameMomentsAs(SourceDay other)
    {
        if (!_timedLines.Keys.Any(other._timedLines.ContainsKey))
        {
            return [];
        }

        return
        [
            .. lines.Where(line => line.IsTimeKnown).GroupBy(TimeAndAmount)
                .SelectMany(moment => moment.Take(other._timedLines.GetValueOrDefault(moment.Key))),
        ];
    }

    // A few lines, or many of one price, must also be of the same store and products, and not at different times.
    private bool IsBeyondChance(Line[] alike, SourceDay other)
    {
        if (HasVariedAmounts(alike) && HasVariedAmounts(other.Lines))
        {
            return true;
        }

        return store == other.Store && alike.All(line => other.Lines.Any(line.CouldBe));
    }

    private static bool HasVariedAmounts(Line[] some) => some.DistinctBy(line => line.SoldFor).Skip(FewestAlike - 1).Any();

    internal sealed record Line(int? ImportId, int StoreId, DateTime Timestamp, bool IsTimeKnown, Sku Sku, decimal SoldFor)
    {
        public bool CouldBe(Line other) =>
            Sku == other.Sku && SoldFor == other.SoldFor && (!IsTimeKnown || !other.IsTimeKnown || Timestamp == other.Timestamp);
    }
}
