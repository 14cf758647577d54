using System.IO.Hashing;

namespace Sales.Import.Checking;

/// <summary>
/// The ids of a file so far, at sixteen bytes each: 96 bits of a hash of the id, and a hash of its line's content.
/// Among a thousand million ids, the chance that any two share those bits is below one in a hundred thousand million.
/// </summary>
internal sealed class SeenIds
{
    private Entry[] _entries = new Entry[1024];
    private int _count;

    /// <summary>The content that was added with an id, or null if the id is new.</summary>
    public int? Find(Key id) => _entries[SlotOf(_entries, id)] is { High: not 0 } entry ? entry.Content : null;

    public void Add(Key id, int content)
    {
        if (++_count > _entries.Length / 4 * 3)
        {
            Grow();
        }

        _entries[SlotOf(_entries, id)] = new(id.High, id.Low, content);
    }

    private static int SlotOf(Entry[] entries, Key id)
    {
        int slot = (int)(id.High >> 32) & (entries.Length - 1);
        while (entries[slot].High != 0 && (entries[slot].High != id.High || entries[slot].Low != id.Low))
        {
            slot = (slot + 1) & (entries.Length - 1);
        }

        return slot;
    }

    private void Grow()
    {
        var larger = new Entry[_entries.Length * 2];
        foreach (Entry entry in _entries.Where(entry => entry.High != 0))
        {
            larger[SlotOf(larger, new(entry.High, entry.Low))] = entry;
        }

        _entries = larger;
    }

    /// <summary>An id's hash. <see cref="High"/> is never zero, which marks an empty slot.</summary>
    internal readonly record struct Key(ulong High, uint Low)
    {
        public static Key Of(ReadOnlySpan<byte> id, int scope)
        {
            UInt128 hash = XxHash128.HashToUInt128(id, seed: scope);
            return new(Math.Max(1, (ulong)(hash >> 64)), (uint)hash);
        }
    }

    private readonly record struct Entry(ulong High, uint Low, int Content);
}
