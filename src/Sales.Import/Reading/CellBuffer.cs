using System.Buffers;

namespace Sales.Import.Reading;

/// <summary>The cells of one row as UTF-8, in memory that is used again for the next.</summary>
internal sealed class CellBuffer
{
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly List<Cell> _cells = [];

    public int Count => _cells.Count;

    public int Bytes => _bytes.WrittenCount;

    /// <summary>A cell's text. One past the end of the row is empty.</summary>
    public ReadOnlySpan<byte> this[int column] =>
        column < Count ? _bytes.WrittenSpan.Slice(_cells[column].Start, _cells[column].Length) : [];

    public bool IsNumber(int column) => column < Count && _cells[column].IsNumber;

    public void Clear()
    {
        _bytes.ResetWrittenCount();
        _cells.Clear();
    }

    /// <summary>Gives a cell a length, and returns the room for its text.</summary>
    public Span<byte> Reserve(int column, int length, bool isNumber = false)
    {
        while (Count <= column)
        {
            _cells.Add(default);
        }

        _cells[column] = new(Bytes, length, isNumber);
        Span<byte> room = _bytes.GetSpan(length)[..length];
        _bytes.Advance(length);
        return room;
    }

    public void StartCell() => _cells.Add(new(Bytes, 0, IsNumber: false));

    /// <summary>Adds text to the cell that was started last.</summary>
    public void Append(ReadOnlySpan<byte> text)
    {
        _bytes.Write(text);
        _cells[^1] = _cells[^1] with { Length = _cells[^1].Length + text.Length };
    }

    private readonly record struct Cell(int Start, int Length, bool IsNumber);
}
