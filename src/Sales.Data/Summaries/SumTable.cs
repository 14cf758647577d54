using System.Runtime.InteropServices;

namespace Sales.Data.Summaries;

/// <summary>Sums by key. The index is kept apart from the sums, so that it stays small enough for the processor's cache.</summary>
internal sealed class SumTable
{
    private const int ChunkSize = 1 << 9;

    private readonly Dictionary<RowKey, int> _rows = [];
    private readonly List<RowSums[]> _chunks = [];

    public int Count => _rows.Count;

    public IEnumerable<KeyValuePair<RowKey, int>> Rows => _rows;

    public ref RowSums this[int row] => ref _chunks[row / ChunkSize][row % ChunkSize];

    /// <summary>The row for a key, added as zeros if it is new.</summary>
    public int RowOf(in RowKey key)
    {
        ref int row = ref CollectionsMarshal.GetValueRefOrAddDefault(_rows, key, out bool exists);
        if (exists)
        {
            return row;
        }

        row = _rows.Count - 1;
        if (row == _chunks.Count * ChunkSize)
        {
            _chunks.Add(new RowSums[ChunkSize]);
        }

        return row;
    }

    public void Add(in RowKey key, in RowSums sums) => this[RowOf(key)].Add(sums);

    public void Clear()
    {
        foreach (RowSums[] chunk in _chunks.Take((Count / ChunkSize) + 1))
        {
            Array.Clear(chunk);
        }

        _rows.Clear();
    }
}
