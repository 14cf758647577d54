using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace Sales.Import.Reading.Workbooks;

/// <summary>How a row starts in a <see cref="SheetStore"/>. Its cells follow.</summary>
internal readonly record struct StoredRow(long Number, int Cells, bool IsHidden);

/// <summary>How a cell starts in a <see cref="SheetStore"/>. Its UTF-8 follows.</summary>
internal readonly record struct StoredCell(int Length, short Column, bool IsNumber);

/// <summary>Takes the sheets, rows and cells that a format's reader finds, and holds them to the limits. Rows count from 1.</summary>
internal sealed class SheetWriter(string fileName, SheetStore store, Stream file, long mostBytes, CancellationToken cancellationToken)
{
    private const int FlushSize = 1 << 16;

    private readonly ArrayBufferWriter<byte> _pending = new();
    private readonly ArrayBufferWriter<byte> _cells = new();
    private Worksheet? _sheet;
    private int _sheetCount;
    private int _mergeCount;
    private int _endedMerges;
    private int _cellCount;
    private bool _isRowHidden;
    private long _bytes;

    public SheetStore Store => store;

    /// <summary>The number of the current row, or 0 before the first.</summary>
    public long Row { get; private set; }

    public bool RowHasCells => _cellCount > 0;

    public void StartSheet(string name, bool isHidden)
    {
        EndSheet();
        _sheetCount++;
        if (_sheetCount > Limits.Sheets)
        {
            throw Limits.TooMany(fileName, Limits.Sheets, "sheets");
        }

        bool isTaken = name == "" || store.Sheets.Exists(sheet => sheet.Name == name);
        _sheet = new(isTaken ? Invariant($"Sheet {_sheetCount}") : name, isHidden, _bytes);
        _endedMerges = 0;
        Row = 0;
    }

    public void HideSheet() => _sheet = _sheet! with { IsHidden = true };

    /// <summary>Starts a row. One with no number, or with a number out of order, follows the last.</summary>
    public void StartRow(long? number = null, bool isHidden = false)
    {
        EndRow();
        cancellationToken.ThrowIfCancellationRequested();
        Row = Math.Max(Row + 1, number ?? 0);
        _isRowHidden = isHidden;
        if (Row - _sheet!.LastRow > Limits.EmptyRows)
        {
            throw Limits.TooManyEmptyRows(fileName, Row);
        }
    }

    /// <summary>Adds a cell to the current row. Columns count from 0.</summary>
    public void Add(long column, CellValue value)
    {
        // Formatting alone can stretch a sheet to its last column, so only a cell with a value is held to the limit.
        if (string.IsNullOrEmpty(value.Text))
        {
            return;
        }

        if (column is < 0 or >= Limits.Columns || _cellCount >= Limits.Columns)
        {
            throw Limits.TooManyColumns(fileName, Row);
        }

        string text = value.Text.Replace('\0', ' ');
        Put(_cells, new StoredCell(Encoding.UTF8.GetByteCount(text), (short)column, value.IsNumber));
        Encoding.UTF8.GetBytes(text, _cells);
        _cellCount++;
        _sheet!.Width = Math.Max(_sheet.Width, (int)column + 1);
        if (_cells.WrittenCount > Limits.RecordBytes)
        {
            throw Limits.RecordTooLong(fileName, Row);
        }
    }

    /// <summary>Notes a merged range by its first column. One that is merged only across needs nothing.</summary>
    public void Merge(long firstRow, long lastRow, long column)
    {
        if (lastRow <= firstRow || column is < 0 or >= Limits.Columns)
        {
            return;
        }

        _mergeCount++;
        if (_mergeCount > Limits.MergedRanges)
        {
            throw Limits.TooMany(fileName, Limits.MergedRanges, "merged cells");
        }

        _sheet!.MergedCells.Add(new(firstRow, lastRow, (int)column));
    }

    /// <summary>Stops the ranges that were merged since the last call at the current row, and tells whether there were any.</summary>
    public bool EndMerges()
    {
        Span<MergedCell> open = CollectionsMarshal.AsSpan(_sheet!.MergedCells)[_endedMerges..];
        foreach (ref MergedCell cell in open)
        {
            cell = cell with { LastRow = Math.Min(cell.LastRow, Row) };
        }

        _endedMerges += open.Length;
        return open.Length > 0;
    }

    public void Finish()
    {
        EndSheet();
        Flush();
    }

    private static void Put<T>(ArrayBufferWriter<byte> buffer, T value)
        where T : struct => buffer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    private void EndRow()
    {
        if (_cellCount == 0)
        {
            return;
        }

        int before = _pending.WrittenCount;
        Put(_pending, new StoredRow(Row, _cellCount, _isRowHidden));
        _pending.Write(_cells.WrittenSpan);
        _bytes += _pending.WrittenCount - before;
        _cells.ResetWrittenCount();
        _cellCount = 0;
        _sheet!.LastRow = Row;

        // One long shared text can stand in every cell.
        if (_bytes > mostBytes)
        {
            throw Limits.UnpacksTooFar(fileName);
        }

        if (_pending.WrittenCount >= FlushSize)
        {
            Flush();
        }
    }

    private void EndSheet()
    {
        EndRow();
        if (_sheet is { LastRow: > 0 })
        {
            _sheet.MergedCells.Sort((one, other) => one.FirstRow.CompareTo(other.FirstRow));
            store.Sheets.Add(_sheet);
        }
    }

    private void Flush()
    {
        file.Write(_pending.WrittenSpan);
        _pending.ResetWrittenCount();
    }
}
