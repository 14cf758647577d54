using System.Linq.Expressions;

namespace Sales.Data.Querying;

/// <summary>
/// Some dates, cut into stretches wherever one of a query's periods ends or a catalogue changes. The database groups by stretch,
/// so it needs no calendar of its own, and a comparison's earlier dates can fall under the periods they are compared with.
/// </summary>
internal sealed class Timeline
{
    // Past this, SQL that names every cut costs more than grouping by date does.
    private const int MostStretches = 400;

    private readonly SalesCalendar _calendar;
    private readonly Func<DateOnly, DateOnly> _align;
    private readonly Dictionary<(Dimension, DateOnly), Period> _periods = [];
    private readonly DateOnly[] _starts;

    /// <param name="calendar">The query's calendar.</param>
    /// <param name="units">The query's dimensions that are periods.</param>
    /// <param name="changes">The dates on which a catalogue changes something that the query reads.</param>
    /// <param name="dates">The dates to be read.</param>
    /// <param name="align">Gives the date that each is reported under.</param>
    public Timeline(
        SalesCalendar calendar, Dimension[] units, IEnumerable<DateOnly> changes, DateRange dates, Func<DateOnly, DateOnly> align)
    {
        _calendar = calendar;
        _align = align;
        bool hasDays = units.Contains(Dimension.Day);
        IEnumerable<DateOnly> periods = units is [] || hasDays ? [] : StartsOfPeriods(units, dates);
        _starts = [.. periods.Union(changes.Where(dates.Contains)).Union([dates.First]).Order()];
        IsByDate = hasDays || _starts.Length > MostStretches;
    }

    /// <summary>What the database must group by to keep the stretches apart.</summary>
    public FactColumns Columns
    {
        get
        {
            if (IsByDate)
            {
                return FactColumns.Date;
            }

            return _starts.Length > 1 ? FactColumns.Stretch : FactColumns.None;
        }
    }

    private bool IsByDate { get; }

    /// <summary>A date that falls under the same periods, and the same entries of the catalogues, as a group's sales.</summary>
    public DateOnly DateOf(FactKey key) => IsByDate ? key.Date : _starts[key.Stretch];

    public DateOnly Aligned(DateOnly date) => _align(date);

    public Period PeriodOf(Dimension unit, DateOnly date)
    {
        if (!_periods.TryGetValue((unit, date), out Period? period))
        {
            period = _calendar.PeriodOf(unit, _align(date));
            _periods.Add((unit, date), period);
        }

        return period;
    }

    public bool IsUncut(DateRange dates) => !IsByDate && !Array.Exists(_starts, start => start > dates.First && start <= dates.Last);

    /// <summary>A binary search for a fact's stretch, as nested CASE expressions.</summary>
    public Expression<Func<Fact, int>> StretchOfFact()
    {
        Expression<Func<Fact, DateOnly>> date = fact => fact.Date;
        int lastStretch = IsByDate ? 0 : _starts.Length - 1;
        return Expression.Lambda<Func<Fact, int>>(Search(date.Body, 0, lastStretch), date.Parameters);
    }

    private IEnumerable<DateOnly> StartsOfPeriods(Dimension[] units, DateRange dates)
    {
        DateOnly? end = null;
        foreach (DateOnly date in dates.Dates)
        {
            if (end is null || _align(date) > end)
            {
                end = units.Min(unit => PeriodOf(unit, date).Last);
                yield return date;
            }
        }
    }

    private Expression Search(Expression date, int low, int high)
    {
        if (low == high)
        {
            return Expression.Constant(low);
        }

        int middle = (low + high + 1) / 2;
        Expression isBeforeMiddle = Expression.LessThan(date, Expression.Constant(_starts[middle]));
        return Expression.Condition(isBeforeMiddle, Search(date, low, middle - 1), Search(date, middle, high));
    }
}
