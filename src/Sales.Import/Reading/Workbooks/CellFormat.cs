using System.Buffers;
using System.Text.RegularExpressions;

namespace Sales.Import.Reading.Workbooks;

/// <summary>What a cell's number format says that its number means.</summary>
internal sealed partial class CellFormat
{
    private const int LongestCode = 255;

    private static readonly SearchValues<char> DateLetters = SearchValues.Create("dmyhsDMYHS");

    public CellFormat(string code)
    {
        Code = code.Length <= LongestCode ? code : "";
        string signs = Literals().Replace(Code, "");
        ShowsFractions = FractionOfSecond().IsMatch(signs);
        bool hasDigits = FractionOfSecond().Replace(signs, "s").AsSpan().ContainsAny("0#?");
        IsDateOrTime = !hasDigits && signs.AsSpan().ContainsAny(DateLetters);
        ShowsTime = signs.Contains(':');
        IsPercentage = signs.Contains('%');
        IsPaddedCode = Code.Length > 1 && !Code.AsSpan().ContainsAnyExcept('0');
    }

    public static CellFormat General { get; } = new("");

    public static CellFormat Percentage { get; } = new("0%");

    public static CellFormat Date { get; } = new("yyyy-mm-dd");

    public static CellFormat Time { get; } = new("hh:mm");

    public string Code { get; }

    public bool IsDateOrTime { get; }

    public bool ShowsTime { get; }

    public bool ShowsFractions { get; }

    public bool IsPercentage { get; }

    /// <summary>Whether the format is only zeros, which give 420 back the ones that it had as 00420.</summary>
    public bool IsPaddedCode { get; }

    /// <summary>A format that a workbook names by number alone. Those from 27 up are for East Asia and Thailand.</summary>
    public static CellFormat BuiltIn(long id) => id switch
    {
        9 or 10 or 67 or 68 => Percentage,
        (>= 18 and <= 22) or 32 or 33 or (>= 45 and <= 47) or (>= 75 and <= 80) => Time,
        (>= 14 and <= 17) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => Date,
        _ => General,
    };

    // Quoted and escaped text, padding, colours and locales, but not the elapsed hours of [h]:mm.
    [GeneratedRegex(
        """ "[^"]*" | [\\_*]. | \[(?![hms]+\])[^\]]*\] | general | standard """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Literals();

    [GeneratedRegex("[sS][.,]0+")]
    private static partial Regex FractionOfSecond();
}
