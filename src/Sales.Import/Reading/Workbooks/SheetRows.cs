using System.Runtime.InteropServices;

namespace Sales.Import.Reading.Workbooks;

/// <summary>The rows of a stored sheet. A cell that is merged down several rows holds for each of them.</summary>
internal sealed class SheetRows(Worksheet sheet, Stream stored) : Rows
{
    private readonly BufferedStream _stream = new(stored, 1 << 16);
    private readonly CellBuffer _cells = new();
    private readonly MergedValue?[] _merged = new MergedValue?[sheet.Width];
    private StoredRow _row;
    private long _line;
    private int _nextMerge;

    public override long Line => _line;

    public override int Count => sheet.Width;

    public override string Text => string.Join(',', Cells().Select(Quoted));

    public override double Fraction => _line / (double)sheet.LastRow;

    public override bool IsBlank => _cells.Count == 0;

    public override bool IsHidden => !IsBlank && _row.IsHidden;

    public override ReadOnlySpan<byte> this[int column] => Trimming.Trim(MergedInto(column) is { } merged ? merged.Text : _cells[column]);

    public override bool IsNumber(int column) => MergedInto(column)?.IsNumber ?? _cells.IsNumber(column);

    public override bool IsMerged(int column) => MergedInto(column) is not null;

    public override bool Read()
    {
        if (_line == sheet.LastRow)
        {
            return false;
        }

        _line++;
        _cells.Clear();
        if (_row.Number < _line)
        {
            _row = Take<StoredRow>();
        }

        if (_row.Number == _line)
        {
            TakeCells();
        }

        StartMerges();
        return true;
    }

    public override void Dispose() => _stream.Dispose();

    private static string Quoted(string cell) => cell.AsSpan().ContainsAny(",\"\r\n") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;

    // A value that a program left under a merged cell does not show, so the merged one wins.
    private MergedValue? MergedInto(int column) =>
        column < _merged.Length && _merged[column] is { } merged && merged.Covers(_line) && !IsBlank ? merged : null;

    private void TakeCells()
    {
        for (int index = 0; index < _row.Cells; index++)
        {
            StoredCell cell = Take<StoredCell>();
            _stream.ReadExactly(_cells.Reserve(cell.Column, cell.Length, cell.IsNumber));
        }
    }

    private void StartMerges()
    {
        while (_nextMerge < sheet.MergedCells.Count && sheet.MergedCells[_nextMerge].FirstRow <= _line)
        {
            MergedCell cell = sheet.MergedCells[_nextMerge];
            _nextMerge++;
            if (!_cells[cell.Column].IsEmpty)
            {
                _merged[cell.Column] = new(cell, _cells[cell.Column].ToArray(), _cells.IsNumber(cell.Column));
            }
        }
    }

    private T Take<T>()
        where T : struct
    {
        T value = default;
        _stream.ReadExactly(MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }

    private sealed record MergedValue(MergedCell Cell, byte[] Text, bool IsNumber)
    {
        public bool Covers(long row) => row > Cell.FirstRow && row <= Cell.LastRow;
    }
}
