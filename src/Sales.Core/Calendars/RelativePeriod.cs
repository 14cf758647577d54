using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>A run of dates that is counted from today, such as last week. Immutable.</summary>
[TypeConverter(typeof(CodeTypeConverter<RelativePeriod>))]
[JsonConverter(typeof(CodeJsonConverter<RelativePeriod>))]
public sealed record RelativePeriod : IParsable<RelativePeriod>
{
    private const int MostDays = 36_500;

    private readonly string _name;
    private readonly Dimension _unit;

    // How many whole units it covers before the current one. With none, it is the current unit up to today.
    private readonly int _unitsBefore;

    private RelativePeriod(string name, Dimension unit, int unitsBefore)
    {
        _name = name;
        _unit = unit;
        _unitsBefore = unitsBefore;
    }

    /// <summary>Today alone.</summary>
    public static RelativePeriod Today { get; } = new("today", Dimension.Day, 0);

    /// <summary>Yesterday alone.</summary>
    public static RelativePeriod Yesterday { get; } = new("yesterday", Dimension.Day, 1);

    /// <summary>This week, up to today.</summary>
    public static RelativePeriod ThisWeek { get; } = new("this-week", Dimension.Week, 0);

    /// <summary>The whole week before this one.</summary>
    public static RelativePeriod LastWeek { get; } = new("last-week", Dimension.Week, 1);

    /// <summary>This month, up to today.</summary>
    public static RelativePeriod ThisMonth { get; } = new("this-month", Dimension.Month, 0);

    /// <summary>The whole month before this one.</summary>
    public static RelativePeriod LastMonth { get; } = new("last-month", Dimension.Month, 1);

    /// <summary>This quarter, up to today.</summary>
    public static RelativePeriod ThisQuarter { get; } = new("this-quarter", Dimension.Quarter, 0);

    /// <summary>The whole quarter before this one.</summary>
    public static RelativePeriod LastQuarter { get; } = new("last-quarter", Dimension.Quarter, 1);

    /// <summary>This financial year, up to today.</summary>
    public static RelativePeriod ThisYear { get; } = new("this-year", Dimension.Year, 0);

    /// <summary>The whole financial year before this one.</summary>
    public static RelativePeriod LastYear { get; } = new("last-year", Dimension.Year, 1);

    /// <summary>The periods above, from today to last year.</summary>
    public static IReadOnlyList<RelativePeriod> Named { get; } =
        [Today, Yesterday, ThisWeek, LastWeek, ThisMonth, LastMonth, ThisQuarter, LastQuarter, ThisYear, LastYear];

    /// <summary>Some days that end yesterday.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="count"/> is not from 1 to 36,500.</exception>
    public static RelativePeriod LastDays(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, MostDays);
        return new(FormattableString.Invariant($"last-{count}-days"), Dimension.Day, count);
    }

    /// <summary>Reads a name such as <c>yesterday</c>, <c>this-month</c> or <c>last-7-days</c>, in any letter case.</summary>
    /// <returns>Whether the text names a period.</returns>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out RelativePeriod? period)
    {
        string name = text?.ToLowerInvariant() ?? "";
        if (name.Split('-') is ["last", var digits, "days"]
            && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            && count is >= 1 and <= MostDays)
        {
            period = LastDays(count);
            return true;
        }

        period = Named.FirstOrDefault(named => named._name == name);
        return period is not null;
    }

    /// <summary>Works out the dates that the period stands for on some day.</summary>
    /// <param name="today">The day that it is counted from.</param>
    /// <param name="calendar">Where weeks, months, quarters and years start. The default is <see cref="SalesCalendar.Standard"/>.</param>
    /// <returns>The dates, under this period's name.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="today"/> is outside <see cref="SalesCalendar.Years"/>.</exception>
    public Period AsOf(DateOnly today, SalesCalendar? calendar = null)
    {
        if (!SalesCalendar.Covers(today))
        {
            throw new ArgumentOutOfRangeException(nameof(today), today, $"Periods are counted in {SalesCalendar.Years}.");
        }

        calendar ??= SalesCalendar.Standard;
        DateOnly start = calendar.PeriodOf(_unit, today).First;
        if (_unitsBefore == 0)
        {
            return new(start, today, _name);
        }

        DateOnly last = start.AddDays(-1);
        DateOnly first = _unit == Dimension.Day ? start.AddDays(-_unitsBefore) : calendar.PeriodOf(_unit, last).First;
        return new(first, last, _name);
    }

    /// <inheritdoc />
    public static RelativePeriod Parse(string s, IFormatProvider? provider) =>
        TryParse(s, out RelativePeriod? period) ? period : throw new FormatException($"'{s}' is not a period such as last-week.");

    /// <inheritdoc />
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [NotNullWhen(true)] out RelativePeriod? result) =>
        TryParse(s, out result);

    /// <summary>The name that <see cref="TryParse(string, out RelativePeriod)"/> reads.</summary>
    public override string ToString() => _name;
}
