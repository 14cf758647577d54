using System.Text;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Inference;

/// <summary>A column of a sample: its values, and what its name says.</summary>
internal sealed class Column(string name, Word words, Cell[] cells)
{
    private const int LongestLabel = 60;
    private const int LongestReadableCode = 30;

    private bool? _isNumeric;
    private AmountKind? _kind;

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
    public AmountKind Kind => _kind ??= IsNumeric ? AmountKinds.Of(this) : AmountKind.None;

    /// <summary>Whether the column holds percentages rather than amounts.</summary>
    public bool IsRate => Says(Word.Rate) || HasPercentSigns;

    public bool HasPercentSigns => Any(cell => cell.Text.EndsWith('%'));

    /// <summary>Many numbers could be a spreadsheet's dates, so a column of numbers also needs the name of a date.</summary>
    public bool IsDated => (Says(Word.Date | Word.Time | Word.Created) || !IsNumeric) && Mostly(cell => cell.When is not null);

    /// <summary>Whether the column is one of an order's own keys, in nested JSON whose rows are the order's lines.</summary>
    public bool IsOfOrder => Name.StartsWith(ColumnWords.OrderPrefix, StringComparison.Ordinal);

    public bool IsText => Filled > 0 && !IsNumeric && !IsDated;

    public bool IsFlag => Filled > 0 && Distinct.Length <= 2 && All(cell => cell.Flag is not null);

    public bool HasLostDigits => Any(cell => LongCodes.HasLostDigits(Encoding.UTF8.GetBytes(cell.Text)));

    /// <summary>The length of the longest value.</summary>
    public int Longest => Distinct.Max(cell => (int?)cell.Text.Length) ?? 0;

    /// <summary>Whether the values would do as codes in a report. A UUID means nothing to its reader.</summary>
    public bool IsFitForKey =>
        Longest <= Limits.CodeLength
        && !HasLostDigits
        && !Mostly(cell => cell.Text.Length > LongestReadableCode && !cell.Text.Contains(' '));

    public bool HoldsEmails => Any(cell => cell.Text.Split('@') is [[.., not ' '], var domain] && domain.Contains('.'));

    public Cell this[int row] => Cells[row];

    public static IReadOnlyList<string> NamesOf(params Column?[] columns) => [.. columns.OfType<Column>().Select(column => column.Name)];

    /// <summary>Whether the name has any of some words.</summary>
    public bool Says(Word some) => (Words & some) != 0;

    /// <summary>Whether the name has no known words but some of these.</summary>
    public bool SaysOnly(Word some) => (Words & ~some) == 0;

    /// <summary>Whether any value that is not blank passes a test.</summary>
    public bool Any(Predicate<Cell> test) => Array.Exists(Distinct, test);

    /// <summary>Whether every value that is not blank passes a test.</summary>
    public bool All(Predicate<Cell> test) => Array.TrueForAll(Distinct, test);

    /// <summary>Whether some rows have different values, blanks aside.</summary>
    public bool VariesOn(int[] rows) => rows.Select(row => Cells[row]).Where(cell => !cell.IsBlank).Distinct().Skip(1).Any();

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
                continue;
            }

            failed++;
            if (failed > allowed)
            {
                return false;
            }
        }

        return passed > failed;
    }
}
