namespace Sales.Import.Mapped.Receipts;

/// <summary>Something that an earlier pass over a file worked out for one of its records.</summary>
internal interface IPositioned
{
    /// <summary>The record's place in the file, from 1.</summary>
    long Position { get; }
}

/// <summary>Finds what was worked out for each record, as a file is read again from its start.</summary>
/// <param name="items">The items in the file's order. A record has one at most.</param>
internal sealed class PositionCursor<T>(IEnumerable<T> items)
    where T : struct, IPositioned
{
    private readonly IEnumerator<T> _items = items.GetEnumerator();
    private T _next;

    public bool TryFind(long position, out T item)
    {
        while (_next.Position < position && _items.MoveNext())
        {
            _next = _items.Current;
        }

        item = _next;
        return _next.Position == position;
    }
}
