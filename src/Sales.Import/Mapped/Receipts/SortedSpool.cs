using System.Runtime.InteropServices;

namespace Sales.Import.Mapped.Receipts;

/// <summary>Sorts any number of items in bounded memory: in runs that are kept in a scratch file, and merged as they are read.</summary>
/// <param name="runLength">The most items held in memory.</param>
internal sealed class SortedSpool<T>(int runLength = 32_768) : IDisposable
    where T : unmanaged, IComparable<T>
{
    private const int ItemsReadAtOnce = 64;

    private readonly List<T> _latest = [];
    private readonly List<(long Offset, int Count)> _runs = [];
    private readonly ScratchFile _file = new();

    public void Add(in T item)
    {
        _latest.Add(item);
        if (_latest.Count < runLength)
        {
            return;
        }

        _latest.Sort();
        _runs.Add((_file.Length, _latest.Count));
        _file.Append(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_latest)));
        _latest.Clear();
    }

    /// <summary>The items in order. They can be read any number of times, once the last has been added.</summary>
    public IEnumerable<T> Read()
    {
        _latest.Sort();
        var fronts = new PriorityQueue<IEnumerator<T>, T>();
        foreach (IEnumerable<T> run in _runs.Select(run => ReadRun(run.Offset, run.Count)).Append(_latest))
        {
            Advance(run.GetEnumerator());
        }

        while (fronts.TryDequeue(out IEnumerator<T>? run, out T item))
        {
            yield return item;
            Advance(run);
        }

        void Advance(IEnumerator<T> run)
        {
            if (run.MoveNext())
            {
                fronts.Enqueue(run, run.Current);
            }
        }
    }

    public void Dispose() => _file.Dispose();

    private IEnumerable<T> ReadRun(long offset, int count)
    {
        var items = new T[ItemsReadAtOnce];
        for (int left = count; left > 0; left -= ItemsReadAtOnce)
        {
            int length = Math.Min(left, ItemsReadAtOnce);
            Span<byte> bytes = MemoryMarshal.AsBytes(items.AsSpan(0, length));
            _file.Read(offset, bytes);
            offset += bytes.Length;
            for (int index = 0; index < length; index++)
            {
                yield return items[index];
            }
        }
    }
}
