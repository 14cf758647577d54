using System.Runtime.InteropServices;

namespace Sales.Data.Summaries;

/// <summary>Sums by a packed key. The index is kept apart from the sums, so that it stays small enough for the processor's cache.</summary>
internal sealed class SumTable
{
    private const int ChunkSize = 1 << 10;

    private readonly Dictionary<long, int> _rows = [];
    private readonly List<SalesSums[]> _chunks = [];

    public int Count => _rows.Count;

    public ref SalesSums this[int row] => ref _chunks[row / ChunkSize][row % ChunkSize];

    public IEnumerable<(long Key, int Row)> Rows => _rows.Select(row => (Unscramble(row.Key), row.Value));

    /// <summary>The row for a key, added as zeros if it is new.</summary>
    public int RowOf(long key)
    {
        ref int row = ref CollectionsMarshal.GetValueRefOrAddDefault(_rows, Scramble(key), out bool exists);
        if (!exists && (row = _rows.Count - 1) == _chunks.Count * ChunkSize)
        {
            _chunks.Add(new SalesSums[ChunkSize]);
        }

        return row;
    }

    public void Clear()
    {
        _chunks.Take((Count / ChunkSize) + 1).ToList().ForEach(Array.Clear);
        _rows.Clear();
    }

    // A long's hash is its halves XORed, in which the parts of a packed key would cancel out. The two factors are inverses.
    private static long Scramble(long key) => unchecked(key * (long)0x9E3779B97F4A7C15);

    private static long Unscramble(long key) => unchecked(key * (long)0xF1DE83E19937733D);
}
