using Sales.Data.Providers;
using Sales.Data.Querying;

namespace Sales.Data.Summaries;

/// <summary>A summary's sums at one grain, with their rows in the order of the table's key.</summary>
internal sealed record SortedSums(SummaryTable Table, Grain Grain, SumTable Sums, int[] Rows);

/// <summary>Rolls sums up to each grain, and puts them in the order in which a database takes them quickest.</summary>
internal sealed class SumSorter(Numbering<string> staff, Numbering<string> skus)
{
    // Texts were numbered as they came, so they sort by their ranks.
    private readonly int[] _staffRanks = staff.Ranks();
    private readonly int[] _skuRanks = skus.Ranks();

    public List<SortedSums> Sort(SummaryTable table, SumTable finest)
    {
        List<SortedSums> grains = [new(table, table.Finest, finest, InKeyOrder(table, finest))];
        for (Grain grain = table.Finest + 1; grain <= table.Coarsest; grain++)
        {
            SumTable sums = RollUp(grains[^1].Sums, grain);
            grains.Add(new(table, grain, sums, InKeyOrder(table, sums)));
        }

        return grains;
    }

    private static SumTable RollUp(SumTable finer, Grain grain)
    {
        var coarser = new SumTable();
        for (int row = 0; row < finer.Count; row++)
        {
            RowKey key = finer.KeyOf(row);
            coarser.Add(key with { Day = grain.StartOf(DateOnly.FromDayNumber(key.Day)).DayNumber }, finer[row]);
        }

        return coarser;
    }

    private int[] InKeyOrder(SummaryTable table, SumTable sums)
    {
        int[]?[] ranks = new int[RowKey.MostParts][];
        foreach ((int index, SummaryKey key) in table.Keys.Index().Where(part => part.Item.IsText))
        {
            ranks[index] = key.Column == FactColumns.Sku ? _skuRanks : _staffRanks;
        }

        int[] rows = new int[sums.Count];
        var order = new RowKey[sums.Count];
        for (int row = 0; row < rows.Length; row++)
        {
            RowKey key = sums.KeyOf(row);
            rows[row] = row;
            order[row] = new(key.Day, Rank(key, 0), Rank(key, 1), Rank(key, 2));
        }

        Array.Sort(order, rows);
        return rows;

        int Rank(RowKey key, int index) => ranks[index]?[key[index]] ?? key[index];
    }
}
