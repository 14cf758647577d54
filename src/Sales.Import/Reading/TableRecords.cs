using System.Buffers;

namespace Sales.Import.Reading;

/// <summary>The records of a CSV file or a worksheet. It passes over titles, blank rows, rules, notes and repeated headers.</summary>
internal sealed class TableRecords : RecordReader
{
    private static readonly SearchValues<byte> Digits = SearchValues.Create("0123456789"u8);

    private static readonly Defect SplitAmount = new(
        "the line runs past the last named column, as if a comma had split an amount", "Mend the amount, or give that column a name");

    private readonly string _name;
    private readonly IReadOnlyList<Field> _fields;
    private readonly TableLayout _layout;
    private readonly Rows _rows;
    private readonly bool _isSheet;
    private int[] _columns = [];
    private int[] _telltales = [];
    private int _width;
    private int _namedWidth;
    private int _widthRead;
    private long _records;
    private bool _isUnderHeader;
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
        UseAsHeader(_rows.Cells());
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
            int column = _columns[field];
            if (column < 0)
            {
                return [];
            }

            return _isSheet && IsCountedAbove(field) ? "0"u8 : _rows[column];
        }
    }

    public override bool IsNumber(int field) => _columns[field] is >= 0 and int column && _rows.IsNumber(column);

    public override bool Read()
    {
        while (_rows.Read())
        {
            if (IsRecord())
            {
                _rows.RequireOneRow(_width);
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
        _fields[field] is { Kind: FieldKind.Amount, HoldsForEachRow: false } && _rows.IsMerged(_columns[field]);

    private bool IsRecord()
    {
        if (_isSheet && OnlyContinuesRowAbove())
        {
            return false;
        }

        bool isPlainlyRecord = !_isUnderHeader && (_isSheet || _rows.Count >= _widthRead) && HasTelltaleDigit();
        return isPlainlyRecord || !(_rows.IsBlank || IsFiller());
    }

    // One sale can take up two rows of a sheet, with each of its cells merged over both.
    private bool OnlyContinuesRowAbove()
    {
        bool hasMergedField = false;
        foreach (int column in _columns)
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
        foreach (int column in _telltales)
        {
            ReadOnlySpan<byte> cell = _rows[column];
            if (cell is [>= (byte)'0' and <= (byte)'9', ..] || cell.ContainsAny(Digits))
            {
                return true;
            }
        }

        return false;
    }

    // A file that repeats one filler a million times is soon past the limit, and should get there soon.
    private bool IsFiller()
    {
        string text = _rows.Text;
        if (text != _lastFiller && !IsFiller(_rows.Cells()))
        {
            return false;
        }

        _lastFiller = text;
        return true;
    }

    private bool IsFiller(string[] cells)
    {
        if (FillerRows.IsFooter(cells, _width, _records) || (_isUnderHeader && FillerRows.DescribesColumns(cells, ValuesIn(cells))))
        {
            return true;
        }

        return !HasTelltaleDigit() && (FillerRows.IsRule(cells) || IsNote(cells) || TryUseAsHeader(cells));
    }

    /// <summary>The cells in which a sale has its amounts and its date.</summary>
    private string[] ValuesIn(string[] cells)
    {
        int[] named = [.. _columns.Where((column, field) => column >= 0 && _fields[field].Kind is FieldKind.Amount or FieldKind.Date)];
        return [.. named.Union(_layout.NumberColumns).Select(column => cells.ElementAtOrDefault(column) ?? "")];
    }

    // A note is a phrase alone on its row. It is not a product's name, nor a sale written with another separator.
    private bool IsNote(string[] cells)
    {
        if (_width < 3 || cells.Skip(1).Any(cell => cell != ""))
        {
            return false;
        }

        string text = cells[0];
        bool isPhrase = text.Any(char.IsLetter) && text.AsSpan().ContainsAny(" :#=") && text.Count(",;\t|".Contains) < 2;
        bool isUnderProducts = _fields.Where((_, field) => _columns[field] == 0).Any(field => field.Kind == FieldKind.Product);
        return isPhrase && (text[0] == '#' || text.Contains(':') || !isUnderProducts);
    }

    // Exports that were joined end to end need not have their columns in the same order.
    private bool TryUseAsHeader(string[] cells)
    {
        ILookup<string, int> names = TableLayout.ColumnsByName(cells);
        bool IsNamed(Field field) => names.Contains(Names.OfColumn(field.Name));
        if (!_fields.Any(IsNamed) || !_fields.All(field => field.IsOptional || IsNamed(field)))
        {
            return false;
        }

        UseAsHeader(cells);
        return true;
    }

    private void UseAsHeader(string[] cells)
    {
        _columns = TableLayout.Bind(_name, Line, cells, _fields);
        _isUnderHeader = true;
        _lastFiller = null;
        _width = cells.Length;
        _namedWidth = Array.FindLastIndex(cells, cell => cell != "") + 1;
        _widthRead = _columns.Max() + 1;

        // A digit in one of these columns is in no note and no header. Amounts come first, as they are sure to have one.
        IEnumerable<int> amountsFirst = _columns.Index().OrderBy(at => _fields[at.Index].Kind != FieldKind.Amount).Select(at => at.Item);
        _telltales = [.. amountsFirst.Where(column => column > 0 && !cells[column].Any(char.IsAsciiDigit))];
    }

    private Defect? ShapeDefect()
    {
        if (_isSheet)
        {
            return null;
        }

        if (_rows.Count != _width)
        {
            return WrongWidth();
        }

        bool runsPastNames = _namedWidth < _width && !_rows[_namedWidth].IsEmpty;
        return runsPastNames && HasSplitAmount() ? SplitAmount : null;
    }

    // A spreadsheet widens the header to fit a line that is too long, so only the values still show that 12,50 was split.
    private bool HasSplitAmount()
    {
        foreach ((int field, int column) in _columns.Index())
        {
            bool isWhole = _fields[field].Kind == FieldKind.Amount && !this[field].IsEmpty && !this[field].ContainsAny(".,"u8);
            if (isWhole && _layout.Source.Separator == ',' && _rows[column + 1] is [>= (byte)'0' and <= (byte)'9', ..])
            {
                return true;
            }
        }

        return false;
    }

    // A separator too many or too few moves the values after it into the wrong columns.
    private Defect? WrongWidth()
    {
        bool isSound = _rows.Count < _width ? _rows.Count >= _widthRead : _rows.Count == _layout.UsualWidth;
        for (int column = _namedWidth; isSound && column < _rows.Count; column++)
        {
            isSound = _rows[column].IsEmpty;
        }

        if (isSound)
        {
            return null;
        }

        return new(
            Invariant($"the line has {Wording.Count(_rows.Count, "field")} where the header has {_width}"),
            _rows.Count > _width ? "Quote any value that holds the separator" : "Give every field, even a blank one");
    }
}
