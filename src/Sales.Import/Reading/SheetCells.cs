using System.Globalization;
using System.Text.RegularExpressions;

namespace Sales.Import.Reading;

/// <summary>Writes a worksheet's values as a CSV file would have them, but with none of their digits rounded away.</summary>
internal static partial class SheetCells
{
    public static string Write(object? value, string format) => value switch
    {
        double number => Write(number, format),
        int number => Write((double)number, format),
        DateTime time => Write(time, format),

        // A fraction of a day is seldom exact, and 13:59:59.999999 is in the wrong hour.
        TimeSpan time => Invariant($"{TimeSpan.FromMilliseconds(Math.Round(time.TotalMilliseconds))}"),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Replace('\0', ' ') ?? "",
    };

    private static string Write(double number, string format)
    {
        // Past fifteen digits a code has lost its last ones, and the exponent shows it.
        if (Math.Abs(number) >= 1e15)
        {
            return Invariant($"{number:0.##############E+0}");
        }

        bool isPaddedCode = format.Length > 1 && !format.AsSpan().ContainsAnyExcept('0') && double.IsInteger(number);
        bool isPercentage = format.Contains('%') && Literals().Replace(format, "").Contains('%');
        return isPaddedCode ? number.ToString(format, CultureInfo.InvariantCulture)
            : isPercentage ? Invariant($"{number * 100:G15}%")
            : Invariant($"{number:G15}");
    }

    private static string Write(DateTime time, string format)
    {
        // A cell that holds only a time is dated at the start of the workbook's calendar.
        bool hasDate = time.Year >= 1900 && time.Date != new DateTime(1904, 1, 1);
        bool hasTime = time.TimeOfDay != TimeSpan.Zero || format.Contains(':');
        return !hasDate ? Invariant($"{time:HH:mm:ss.FFF}")
            : hasTime ? Invariant($"{time:yyyy-MM-dd HH:mm:ss.FFF}")
            : Invariant($"{time:yyyy-MM-dd}");
    }

    [GeneratedRegex("""  "[^"]*" | [\\_*].  """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Literals();
}
