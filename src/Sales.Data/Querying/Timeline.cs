using System.Linq.Expressions;

namespace Sales.Data.Querying;

/// <summary>
/// Some dates, cut into stretches wherever one of a query's periods ends. The database groups by stretch,
/// so it needs no calendar of its own, and a comparison's earlier dates can fall under the periods they are compared with.
/// </summary>
internal sealed class Timeline
{
    // Past this, SQL that names every cut costs more than grouping by date does.
    private const int MostStretches = 400;

    private readonly SalesCalendar _calendar;
    private readonly Func<DateOnly, DateOnly> _align;
    private readonly Dictionary<(Dimension, DateOnly), Period> _periods = [];
    private readonly List<DateOnly> _starts = [];

    /// <param name="calendar">The query's calendar.</param>
    /// <param name="units">The query's dimensions that are periods.</param>
    /// <param name="dates">The dates to be read.</param>
    /// <param name="align">Gives the date that each is reported under.</param>
    public Timeline(SalesCalendar calendar, Dimension[] units, DateRange dates, Func<DateOnly, DateOnly> align)
    {
        (_calendar, _align) = (calendar, align);
        DateOnly? end = null;
        foreach (DateOnly date in units is [] || units.Contains(Dimension.Day) ? [] : dates.Dates)
        {
            if (end is null || align(date) > end)
            {
                _starts.Add(date);
                end = units.Min(unit => PeriodOf(unit, date).Last);
            }
        }

        IsByDate = units.Contains(Dimension.Day) || _starts.Count > MostStretches;
    }

    /// <summary>Whether to group by the date itself.</summary>
    public bool IsByDate { get; }

    public bool IsByStretch => !IsByDate && _starts.Count > 1;

    /// <summary>A date that falls under the same periods as a group's sales.</summary>
    public DateOnly DateOf(FactKey key) => IsByDate ? key.Date : _starts[key.Stretch];

    public DateOnly Aligned(DateOnly date) => _align(date);

    public Period PeriodOf(Dimension unit, DateOnly date) =>
        _periods.TryGetValue((unit, date), out Period? period) ? period : _periods[(unit, date)] = _calendar.PeriodOf(unit, _align(date));

    public bool IsUncut(DateRange dates) => !IsByDate && !_starts.Exists(start => start > dates.First && start <= dates.Last);

    /// <summary>A binary search for a date's stretch, as nested CASE expressions.</summary>
    public Expression StretchOf(Expression date) => Search(date, 0, _starts.Count - 1);

    private Expression Search(Expression date, int low, int high)
    {
        int middle = (low + high + 1) / 2;
        return low == high
            ? Expression.Constant(low)
            : Expression.Condition(
                Expression.LessThan(date, Expression.Constant(_starts[middle])), Search(date, low, middle - 1), Search(date, middle, high));
    }
}
