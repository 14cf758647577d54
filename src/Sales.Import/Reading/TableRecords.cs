using System.Buffers;

namespace Sales.Import.Reading;

/// <summary>The records of a CSV file or a worksheet. It passes over titles, blank rows, rules, notes and repeated headers.</summary>
internal sealed class TableRecords : RecordReader
{
    private static readonly SearchValues<byte> Digits = SearchValues.Create("0123456789"u8);

    private readonly string _name;
    private readonly IReadOnlyList<Field> _fields;
    private readonly TableLayout _layout;
    private readonly Rows _rows;
    private readonly bool _isSheet;
    private TableHeader _header;
    private long _records;
    private bool _isUnderHeader = true;
    private string? _lastFiller;

    public TableRecords(FeedContent content, IReadOnlyList<Field> fields, string? sheet)
    {
        _name = content.Name;
        _fields = fields;
        _layout = TableLayout.Find(content, fields, sheet);
        _rows = _layout.Source.Open(content);
        for (int row = 0; row <= _layout.RowsAbove; row++)
        {
            _rows.Read();
        }

        _isSheet = content.Workbook is not null;
        Skipped = _layout.RowsAbove;
        Header = _rows.Text;
        Warnings = content.Workbook?.WarningsFor(_layout.Source.Sheet!, isChosen: sheet is not null) ?? [];
        _header = HeaderOf(_rows.Cells());
    }

    public override long Line => _rows.Line;

    public override string Text => _rows.Text;

    public override string? Header { get; }

    public override string? Sheet => _layout.Source.Sheet;

    public override double Fraction => _rows.Fraction;

    public override bool IsHidden => _rows.IsHidden;

    public override ReadOnlySpan<byte> this[int field]
    {
        get
        {
            int column = _header.Columns[field];
            if (column < 0)
            {
                return [];
            }

            return _isSheet && IsCountedAbove(field) ? "0"u8 : _rows[column];
        }
    }

    public override bool IsNumber(int field) => _header.Columns[field] is >= 0 and int column && _rows.IsNumber(column);

    public override bool Read()
    {
        while (_rows.Read())
        {
            if (TryTakeAsRecord())
            {
                _rows.RequireOneRow(_header.Width);
                Defect = _rows.Defect ?? ShapeDefect();
                _records++;
                _isUnderHeader = false;
                return true;
            }

            Skipped++;
            if (Skipped > Limits.EmptyRows + (_records * Limits.EmptyRowsForEachRecord))
            {
                throw Limits.TooManyEmptyRows(_name, Line);
            }
        }

        return false;
    }

    public override ReadOnlySpan<byte> FirstCell()
    {
        int column = 0;
        while (column < _rows.Count && _rows[column].IsEmpty)
        {
            column++;
        }

        return _rows[column];
    }

    public override void Dispose() => _rows.Dispose();

    // An amount that is merged down several rows counts once.
    private bool IsCountedAbove(int field) =>
        _fields[field] is { Kind: FieldKind.Amount, HoldsForEachRow: false } && _rows.IsMerged(_header.Columns[field]);

    /// <summary>Whether the row is a record. If it is a new header, the rows after it are read by that.</summary>
    private bool TryTakeAsRecord()
    {
        if (_isSheet && OnlyContinuesRowAbove())
        {
            return false;
        }

        bool isPlainlyRecord = !_isUnderHeader && (_isSheet || _rows.Count >= _header.MappedWidth) && HasTelltaleDigit();
        if (isPlainlyRecord)
        {
            return true;
        }

        return !_rows.IsBlank && !TryPassFiller();
    }

    // One sale can take up two rows of a sheet, with each of its cells merged over both.
    private bool OnlyContinuesRowAbove()
    {
        bool hasMergedField = false;
        foreach (int column in _header.Columns)
        {
            if (column >= 0 && _rows.IsMerged(column))
            {
                hasMergedField = true;
            }
            else if (column >= 0 && !_rows[column].IsEmpty)
            {
                return false;
            }
        }

        return hasMergedField;
    }

    // Nearly every row is settled by this, without allocating.
    private bool HasTelltaleDigit()
    {
        foreach (int column in _header.TelltaleColumns)
        {
            ReadOnlySpan<byte> cell = _rows[column];
            if (cell is [>= (byte)'0' and <= (byte)'9', ..] || cell.ContainsAny(Digits))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryPassFiller()
    {
        // A file that repeats one filler a million times is soon past the limit, and should get there soon.
        string text = _rows.Text;
        if (text == _lastFiller)
        {
            return true;
        }

        string[] cells = _rows.Cells();
        if (IsFiller(cells))
        {
            _lastFiller = text;
            return true;
        }

        // Exports that were joined end to end need not have their columns in the same order.
        if (IsHeader(cells))
        {
            _header = HeaderOf(cells);
            _isUnderHeader = true;
            _lastFiller = text;
            return true;
        }

        return false;
    }

    private bool IsFiller(string[] cells)
    {
        if (FillerRows.IsFooter(cells, _header.Width, _records))
        {
            return true;
        }

        if (_isUnderHeader && FillerRows.DescribesColumns(cells, ValuesIn(cells)))
        {
            return true;
        }

        return !HasTelltaleDigit() && (FillerRows.IsRule(cells) || FillerRows.IsNote(cells, _header));
    }

    /// <summary>The cells in which a sale has its amounts and its date.</summary>
    private string[] ValuesIn(string[] cells)
    {
        IEnumerable<int> mapped =
            _header.Columns.Where((column, field) => column >= 0 && _fields[field].Kind is FieldKind.Amount or FieldKind.Date);
        return [.. mapped.Union(_layout.NumberColumns).Select(column => cells.ElementAtOrDefault(column) ?? "")];
    }

    private bool IsHeader(string[] cells)
    {
        if (HasTelltaleDigit())
        {
            return false;
        }

        ILookup<string, int> names = TableLayout.ColumnsByName(cells);
        return _fields.Any(IsNamed) && _fields.All(field => field.IsOptional || IsNamed(field));

        bool IsNamed(Field field) => names.Contains(Names.OfColumn(field.Name));
    }

    private TableHeader HeaderOf(string[] cells) => new(cells, _fields, TableLayout.Bind(_name, Line, cells, _fields));

    private Defect? ShapeDefect() => _isSheet ? null : CsvShape.DefectOf(_rows, _header, _layout);
}
