using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Sales.Import.Values;

namespace Sales.Import.Reading;

/// <summary>Knows the rows that an export puts around its sales.</summary>
internal static partial class FillerRows
{
    private const int WordsInSentence = 3;
    private const int LettersForEachDigit = 3;

    private static readonly SearchValues<char> RuleSigns = SearchValues.Create("-–—─=_*+~ ");

    /// <summary>Whether a row is blank or a ruled line.</summary>
    public static bool IsRule(string[] cells) => Array.TrueForAll(cells, cell => !cell.AsSpan().ContainsAnyExcept(RuleSigns));

    /// <summary>Whether a row is a phrase alone. A product's name is no note, and nor is a sale written with another separator.</summary>
    public static bool IsNote(string[] cells, TableHeader header)
    {
        if (header.Width < 3 || cells.Skip(1).Any(cell => cell != ""))
        {
            return false;
        }

        string text = cells[0];
        bool isPhrase = text.Any(char.IsLetter) && text.AsSpan().ContainsAny(" :#=");
        bool mayBeSale = text.Count(",;\t|".Contains) >= 2;
        bool mayBeProduct = header.StartsWithProduct && !text.StartsWith('#') && !text.Contains(':');
        return isPhrase && !mayBeSale && !mayBeProduct;
    }

    /// <summary>Whether a row marks the end of the file, as END and "25 record(s) downloaded" do.</summary>
    /// <param name="cells">The row.</param>
    /// <param name="width">The header's width.</param>
    /// <param name="records">The number of records above the row.</param>
    public static bool IsFooter(string[] cells, int width, long records)
    {
        string[] filled = Array.FindAll(cells, cell => cell != "");
        if (filled is [var alone])
        {
            return EndMark().IsMatch(alone) || RecordCount().IsMatch(alone);
        }

        if (filled is [var mark, var count] && width > 2 && EndMark().IsMatch(mark))
        {
            return count == records.ToString(CultureInfo.InvariantCulture);
        }

        bool isMostlyBlank = filled.Length * 2 < width;
        return records > 0 && filled.Length > 1 && isMostlyBlank && RecordCount().IsMatch($"{filled[0]} {filled[1]}");
    }

    /// <summary>Whether a row under the header explains the columns, gives their units or names them again.</summary>
    /// <param name="cells">The row.</param>
    /// <param name="values">Those of its cells in which a sale has its amounts and its date.</param>
    public static bool DescribesColumns(string[] cells, string[] values)
    {
        string[] filled = Array.FindAll(cells, cell => cell != "");
        bool isOnlySigns = !filled.Any(cell => cell.Any(char.IsLetterOrDigit));
        if (isOnlySigns)
        {
            return true;
        }

        if (filled.Length < 2 || !Array.TrueForAll(filled, cell => IsWords(cell) || IsSentence(cell)))
        {
            return false;
        }

        bool isProse = filled.Count(IsSentence) * 2 > filled.Length;
        int wordsForValues = values.Count(value => !NullWords.Match(Encoding.UTF8.GetBytes(value)));
        return wordsForValues >= (isProse ? 1 : 2);
    }

    private static bool IsWords(string cell) => !cell.Any(char.IsDigit);

    private static bool IsSentence(string cell)
    {
        bool isLong = cell.Count(' ') + 1 >= WordsInSentence;
        bool isMostlyLetters = cell.Count(char.IsLetter) > LettersForEachDigit * cell.Count(char.IsDigit);
        return isMostlyLetters && (isLong || cell[^1] is '.' or '。');
    }

    [GeneratedRegex(@"^\W*(end|eof|ende|fin|fim|fine|einde|slut|koniec|trailer|end[ _]of[ _]\w+|以上)\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex EndMark();

    [GeneratedRegex(@"^\(?\d+ (records?|rows?|datensätze|zeilen|enregistrements?|lignes?|registros?|righe)\b", RegexOptions.IgnoreCase)]
    private static partial Regex RecordCount();
}
