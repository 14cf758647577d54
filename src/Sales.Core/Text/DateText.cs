using System.ComponentModel;
using System.Globalization;

namespace Sales.Core;

/// <summary>Reads a date as every option and parameter takes it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DateText
{
    /// <summary>What a message asks for in place of text that is no date.</summary>
    public const string Expected = "today, yesterday or a date such as 2020-05-14";

    /// <summary>The local date on a clock.</summary>
    public static DateOnly Today(TimeProvider clock)
    {
        ArgumentNullException.ThrowIfNull(clock);
        return DateOnly.FromDateTime(clock.GetLocalNow().DateTime);
    }

    /// <summary>Reads <c>2020-05-14</c>, <c>today</c> or <c>yesterday</c>, alike under every culture.</summary>
    /// <returns>The date, or null if the text is none.</returns>
    public static DateOnly? Parse(string text, DateOnly today)
    {
        if (RelativePeriod.TryParse(text, out RelativePeriod? day) && (day == RelativePeriod.Today || day == RelativePeriod.Yesterday))
        {
            return day.AsOf(today).First;
        }

        return DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date) ? date : null;
    }
}
