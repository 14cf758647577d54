using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Sales.Import.Checking;

/// <summary>
/// The ids of a file so far, at sixteen bytes each: 96 bits of a hash of the id, and a hash of its line's content.
/// Among a thousand million ids, the chance that any two share those bits is below one in a hundred thousand million.
/// </summary>
internal sealed unsafe class SeenIds : IDisposable
{
    // Native memory goes back to the system at once. Outgrown arrays would wait for a full collection, and add to the peak.
    private Entry* _entries;
    private int _capacity;
    private int _count;

    public SeenIds() => MoveTo(capacity: 1024);

    private Span<Entry> Entries => new(_entries, _capacity);

    private int MostBeforeGrowing => _capacity / 4 * 3;

    /// <summary>The content that was added with an id, or null if the id is new.</summary>
    public int? Find(Key id) => SlotOf(Entries, id) is { High: not 0 } entry ? entry.Content : null;

    public void Add(Key id, int content)
    {
        _count++;
        if (_count > MostBeforeGrowing)
        {
            MoveTo(checked(_capacity * 2));
        }

        SlotOf(Entries, id) = new(id.High, id.Low, content);
    }

    public void Dispose()
    {
        NativeMemory.Free(_entries);
        _entries = null;
        _capacity = 0;
    }

    private static ref Entry SlotOf(Span<Entry> entries, Key id)
    {
        int slot = (int)(id.High >> 32) & (entries.Length - 1);
        while (entries[slot].High != 0 && (entries[slot].High != id.High || entries[slot].Low != id.Low))
        {
            slot = (slot + 1) & (entries.Length - 1);
        }

        return ref entries[slot];
    }

    private void MoveTo(int capacity)
    {
        var larger = (Entry*)NativeMemory.AllocZeroed((nuint)capacity, (nuint)sizeof(Entry));
        foreach (Entry entry in Entries)
        {
            if (entry.High != 0)
            {
                SlotOf(new(larger, capacity), new(entry.High, entry.Low)) = entry;
            }
        }

        NativeMemory.Free(_entries);
        _entries = larger;
        _capacity = capacity;
    }

    /// <summary>An id's hash. <see cref="High"/> is never zero, which marks an empty slot.</summary>
    internal readonly record struct Key(ulong High, uint Low)
    {
        public static Key Of(ReadOnlySpan<byte> id, long scope)
        {
            UInt128 hash = XxHash128.HashToUInt128(id, seed: scope);
            return new(Math.Max(1, (ulong)(hash >> 64)), (uint)hash);
        }
    }

    private readonly record struct Entry(ulong High, uint Low, int Content);
}
