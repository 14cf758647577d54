using System.Globalization;

namespace Sales.Import.Reading.Workbooks;

/// <summary>A sheet's value as a CSV file would have it, but with none of its digits rounded away.</summary>
/// <param name="Text">The value, or null for a blank.</param>
/// <param name="IsNumber">Whether the sheet holds it as a number, so that its decimal mark is a point.</param>
internal readonly record struct CellValue(string? Text, bool IsNumber = false)
{
    /// <summary>The days between the starts of a workbook's two calendars, 1900 and 1904.</summary>
    public const int DaysTo1904 = 1_462;

    private const double DaysToYear9999 = 2_958_000;

    // Past fifteen digits a code has lost its last ones, and an exponent shows it.
    private const double SmallestWithLostDigits = 1e15;

    private static readonly DateTime DayZero = new(1899, 12, 30);
    private static readonly DateOnly DayZeroOf1904 = new(1904, 1, 1);

    /// <summary>A number as a workbook's XML has it. Anything else is taken as text.</summary>
    public static CellValue OfNumber(string? written, CellFormat format, bool countsFrom1904 = false)
    {
        if (!double.TryParse(written, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) || !double.IsFinite(number))
        {
            return new(written);
        }

        if (format.IsDateOrTime && number is >= 0 and < DaysToYear9999)
        {
            double days = countsFrom1904 ? number + DaysTo1904 : number;
            return Of(DayZero.AddMilliseconds(Math.Round(days * TimeSpan.MillisecondsPerDay)), format);
        }

        return Of(number, format);
    }

    /// <summary>A date or a time in ISO 8601. One with an offset stays as it is written.</summary>
    public static CellValue OfIsoTime(string? written, CellFormat format)
    {
        const DateTimeStyles Style = DateTimeStyles.RoundtripKind | DateTimeStyles.NoCurrentDateDefault;
        bool isRead = DateTime.TryParse(written, CultureInfo.InvariantCulture, Style, out DateTime time);
        return isRead && time.Kind == DateTimeKind.Unspecified ? Of(time, format) : new(written);
    }

    public static CellValue Of(bool flag) => new(flag ? bool.TrueString : bool.FalseString);

    public static CellValue Of(double number, CellFormat format) => new(Write(number, format), IsNumber: true);

    public static CellValue Of(TimeSpan time, CellFormat format) => Of(DayZero + time, format);

    public static CellValue Of(DateTime time, CellFormat format)
    {
        if (!format.ShowsFractions)
        {
            time = ToNearestSecond(time);
        }

        // A cell that holds only a time is dated at the start of the workbook's calendar.
        var date = DateOnly.FromDateTime(time);
        if (date.Year < Sale.FirstYear || date == DayZeroOf1904)
        {
            return new(Invariant($"{time:HH:mm:ss.FFF}"));
        }

        bool hasTime = time.TimeOfDay != TimeSpan.Zero || format.ShowsTime;
        return new(hasTime ? Invariant($"{time:yyyy-MM-dd HH:mm:ss.FFF}") : Invariant($"{time:yyyy-MM-dd}"));
    }

    // A fraction of a day is seldom exact, and 13:59:59.97 is in the wrong hour. But 23:59:59.97 is not on the next day.
    private static DateTime ToNearestSecond(DateTime time)
    {
        long fraction = time.Ticks % TimeSpan.TicksPerSecond;
        DateTime whole = time.AddTicks(-fraction);
        bool isLastOfDay = whole.TimeOfDay == new TimeSpan(23, 59, 59);
        return fraction * 2 < TimeSpan.TicksPerSecond || isLastOfDay ? whole : whole.AddSeconds(1);
    }

    private static string Write(double number, CellFormat format)
    {
        if (Math.Abs(number) >= SmallestWithLostDigits)
        {
            return Invariant($"{number:0.##############E+0}");
        }

        if (format.IsPaddedCode && double.IsInteger(number))
        {
            return number.ToString(format.Code, CultureInfo.InvariantCulture);
        }

        return format.IsPercentage ? Invariant($"{number * 100:G15}%") : number.ToString("G15", CultureInfo.InvariantCulture);
    }
}
