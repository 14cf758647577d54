using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sales.Data.Summaries;

/// <summary>
/// Sums by key, in rows that are numbered as their keys come. An import looks each sale up in nine such tables. A dictionary would
/// wait for memory twice on each look-up in a large one, and this open hash table waits once.
/// </summary>
internal sealed class SumTable
{
    private const int ChunkSize = 1 << 9;
    private const int FirstSlots = 16;

    // Multiplying by this spreads a hash over its highest bits.
    private const uint GoldenRatio = 0x9E3779B9;

    private readonly List<RowKey> _keys = [];
    private readonly List<RowSums[]> _chunks = [];
    private Slot[] _slots = new Slot[FirstSlots];

    public int Count => _keys.Count;

    public ref RowSums this[int row] => ref _chunks[row / ChunkSize][row % ChunkSize];

    public RowKey KeyOf(int row) => _keys[row];

    /// <summary>The row for a key, added as zeros if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RowOf(RowKey key)
    {
        ref Slot slot = ref SlotOf(key);
        return slot.IsEmpty ? AddRow(key, ref slot) : slot.Row;
    }

    public void Add(RowKey key, in RowSums sums) => this[RowOf(key)].Add(sums);

    public void Clear()
    {
        foreach (RowSums[] chunk in _chunks.Take((Count / ChunkSize) + 1))
        {
            Array.Clear(chunk);
        }

        Array.Clear(_slots);
        _keys.Clear();
    }

    /// <summary>The slot that holds a key, or else the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot SlotOf(RowKey key)
    {
        Slot[] slots = _slots;
        int last = slots.Length - 1;
        int index = (int)(unchecked((uint)key.GetHashCode() * GoldenRatio) >> BitOperations.LeadingZeroCount((uint)last));
        while (!slots[index].IsEmpty && !slots[index].Key.Equals(key))
        {
            index = (index + 1) & last;
        }

        return ref slots[index];
    }

    private int AddRow(RowKey key, ref Slot slot)
    {
        int row = _keys.Count;
        slot = new(key, row);
        _keys.Add(key);
        if (row == _chunks.Count * ChunkSize)
        {
            _chunks.Add(new RowSums[ChunkSize]);
        }

        if (Count > _slots.Length / 3 * 2)
        {
            DoubleSlots();
        }

        return row;
    }

    private void DoubleSlots()
    {
        _slots = new Slot[_slots.Length * 2];
        for (int row = 0; row < Count; row++)
        {
            SlotOf(_keys[row]) = new(_keys[row], row);
        }
    }

    private readonly struct Slot(RowKey key, int row)
    {
        // One more than the row, so that a new array's slots are empty.
        private readonly int _number = row + 1;

        public RowKey Key => key;

        public int Row => _number - 1;

        public bool IsEmpty => _number == 0;
    }
}
