using Microsoft.Data.Sqlite;
using Sales.Data.Providers;

namespace Sales.Data.Sqlite;

/// <summary>
/// The statement that adds some changes to a summary table. It names only the sums that they change: most feeds have no tax, cost
/// or refunds, and each sum that is named slows every row.
/// </summary>
internal sealed class SummaryUpsert
{
    private readonly SummaryTable _table;
    private readonly SummaryKey[] _keys;
    private readonly int[] _sums;

    public SummaryUpsert(SummaryTable table, ReadOnlySpan<SummaryChange> changes)
    {
        _table = table;
        _keys = [.. table.Keys];
        _sums = SumsChangedBy(changes);
    }

    /// <summary>Tells this statement from any other.</summary>
    public string Name => $"{_table.Name} {string.Join(' ', _sums)}";

    public BatchInsert Prepare(SqliteConnection connection)
    {
        string[] changed = Array.ConvertAll(_sums, sum => SummaryTable.SumColumns[sum]);
        return new(
            connection,
            _table.Name,
            [.. _table.KeyColumns, .. changed],
            $"ON CONFLICT DO UPDATE SET {string.Join(", ", changed.Select(AddExactly))}",
            columnsOfZeros: [.. SummaryTable.SumColumns.Except(changed)]);
    }

    public void Bind(BatchInsert insert, in SummaryChange change)
    {
        insert.Bind((long)change.Grain);
        insert.Bind(change.Date);
        foreach (SummaryKey key in _keys)
        {
            if (key.IsText)
            {
                insert.Bind(key.TextOf(change));
            }
            else
            {
                insert.Bind(key.NumberOf(change));
            }
        }

        foreach (int sum in _sums)
        {
            insert.Bind(change.SumAt(sum));
        }
    }

    // The first sum, the count, is always named, as an update must set something.
    private static int[] SumsChangedBy(ReadOnlySpan<SummaryChange> changes)
    {
        List<int> sums = [0];
        for (int sum = 1; sum < SummaryTable.SumColumns.Count; sum++)
        {
            if (IsChangedBy(changes, sum))
            {
                sums.Add(sum);
            }
        }

        return [.. sums];
    }

    private static bool IsChangedBy(ReadOnlySpan<SummaryChange> changes, int sum)
    {
        foreach (ref readonly SummaryChange change in changes)
        {
            if (change.SumAt(sum) != 0)
            {
                return true;
            }
        }

        return false;
    }

    // SQLite turns a sum that overflows into a float. A null in its place is refused by the column. No count can overflow.
    private static string AddExactly(string sum)
    {
        string added = $"{sum} + excluded.{sum}";
        bool isCount = sum.EndsWith("Count", StringComparison.Ordinal);
        return isCount ? $"{sum} = {added}" : $"{sum} = iif(typeof({added}) = 'integer', {added}, NULL)";
    }
}
