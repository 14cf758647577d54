using System.Text;
using Sales.Import.Values;

namespace Sales.Import.Inference;

/// <summary>A column of a sample: its values, and what its name says.</summary>
internal sealed class Column(string name, Word words, Cell[] cells)
{
    private const int LongestLabel = 60;

    private bool? _isNumeric;
    private Nature? _nature;

    public string Name => name;

    public Word Words => words;

    public Cell[] Cells { get; } = cells;

    /// <summary>The name as messages show it, on one line.</summary>
    public string Label => string.Concat(Name.EnumerateRunes().Take(LongestLabel)).ReplaceLineEndings(" ");

    /// <summary>Whether blanks on a receipt's later lines have been given the value of its first.</summary>
    public bool IsFilledDown { get; init; }

    /// <summary>Each value that is not blank, once.</summary>
    public Cell[] Distinct { get; } = [.. cells.Distinct().Where(cell => !cell.IsBlank)];

    /// <summary>How many rows have a value.</summary>
    public int Filled { get; } = cells.Count(cell => !cell.IsBlank);

    public bool IsNumeric => _isNumeric ??= Mostly(cell => cell.IsNumber);

    /// <summary>The part that the column's numbers play. A column of text has none.</summary>
    public Nature Nature => _nature ??= IsNumeric ? Natures.Of(this) : Nature.None;

    /// <summary>Whether the column holds percentages rather than amounts.</summary>
    public bool IsRate => Says(Word.Rate) || Array.Exists(Distinct, cell => cell.Text.EndsWith('%'));

    /// <summary>Many numbers could be a spreadsheet's dates, so a column of numbers also needs the name of a date.</summary>
    public bool IsDated => Mostly(cell => cell.When is not null) && (Says(Word.Date | Word.Time | Word.Created) || !IsNumeric);

    /// <summary>Whether the column is one of an order's own keys, in nested JSON whose rows are the order's lines.</summary>
    public bool IsOfOrder => Name.StartsWith(ColumnWords.OrderPrefix, StringComparison.Ordinal);

    public bool IsText => Filled > 0 && !IsNumeric && !IsDated;

    public bool IsFlag => Filled > 0 && Distinct.Length <= 2 && Array.TrueForAll(Distinct, cell => cell.Flag is not null);

    public bool HasLostDigits => Array.Exists(Distinct, cell => LongCodes.HasLostDigits(Encoding.UTF8.GetBytes(cell.Text)));

    public Cell this[int row] => Cells[row];

    /// <summary>Whether the name has any of some words.</summary>
    public bool Says(Word some) => (Words & some) != 0;

    public Column With(Cell[] others) => new(Name, Words, others) { IsFilledDown = IsFilledDown };

    /// <summary>Whether nine values in ten pass a test. A footer or a row of descriptions may fail it in a file of any size.</summary>
    public bool Mostly(Func<Cell, bool> test)
    {
        int passed = 0;
        int allowed = Math.Max(2, Filled / 10);
        int failed = 0;
        foreach (Cell cell in Cells)
        {
            if (cell.IsBlank)
            {
                continue;
            }

            if (test(cell))
            {
                passed++;
            }
            else if (++failed > allowed)
            {
                return false;
            }
        }

        return passed > failed;
    }
}
