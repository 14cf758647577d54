using System.Collections.Immutable;
using static Sales.Core.ParameterValues;

namespace Sales.Core;

/// <summary>Builds a filter from the values of <see cref="QueryParameter.Filters"/>.</summary>
internal sealed class FilterArguments(ParameterValues values, TimeProvider clock)
{
    private const string PeriodsExpected = "today, yesterday, this- or last- with week, month, quarter or year, or last-N-days";

    public SalesFilter ToFilter()
    {
        SalesFilter filter = WithDates(new() { Calendar = Calendar() }) with
        {
            Skus = SetOf(values.All("sku").Select(sku => new Sku(sku))),
            StaffIds = SetOf(values.All("staff").Select(id => new StaffId(id))),
            StoreNames = SetOf(values.All("store")),
            PostcodePattern = PostcodePattern(),
            Products = SetOf(values.All("product")),
            Categories = SetOf(values.All("category")),
            Sources = SetOf(values.All("source")),
            Weekdays = SetOf(values.ListOf("weekday", Member<DayOfWeek>)),
            Hours = SetOf(values.ListOf("hour", Hour)),
            DiscountedOnly = values.IsOn("discounted"),
            RefundsOnly = values.IsOn("refunds"),
        };
        return WhereText.Parse(values.All("where")).Aggregate(filter, (narrowed, condition) => narrowed.And(condition));
    }

    // A parameter that is left out sets no condition, where an empty set would match nothing.
    private static ImmutableHashSet<T>? SetOf<T>(IEnumerable<T> given) => given.Any() ? [.. given] : null;

    private static int? Hour(string name, string text) => text == Names.UnknownHour ? null : Whole(name, text, 0, 23);

    private static DateOnly Date(string name, string text, DateOnly today) =>
        DateText.Parse(text, today) ?? throw Bad(name, text, DateText.Expected);

    private SalesFilter WithDates(SalesFilter filter)
    {
        DateOnly today = Today();
        DateOnly? from = values.One("from", (name, text) => Date(name, text, today));
        DateOnly? to = values.One("to", (name, text) => Date(name, text, today));
        if (from > to)
        {
            throw new QueryParameterException("to", "The last date is before the first. Swap them.");
        }

        if (values.Text("period") is not { } name)
        {
            return filter with { From = from, To = to };
        }

        if (from is not null || to is not null)
        {
            throw new QueryParameterException("period", "It sets both dates. Leave out from and to, or leave it out.");
        }

        if (!RelativePeriod.TryParse(name, out RelativePeriod? period))
        {
            throw Bad("period", name, PeriodsExpected);
        }

        Period dates = period.AsOf(today, filter.Calendar);
        return filter with { From = dates.First, To = dates.Last };
    }

    private DateOnly Today()
    {
        DateOnly onTheClock = DateText.Today(clock);
        if (values.Text("as-of") is not { } text)
        {
            return onTheClock;
        }

        DateOnly asOf = Date("as-of", text, onTheClock);
        if (!SalesCalendar.Covers(asOf))
        {
            throw Bad("as-of", text, $"a date in {SalesCalendar.Years}");
        }

        // Alone it would change nothing, and the answer would pass for the figures up to that date.
        string?[] dates = [values.Text("period"), values.Text("from"), values.Text("to")];
        if (dates.All(date => date is null))
        {
            throw new QueryParameterException("as-of", "It only stands in for today. Give period as well, or give to in its place.");
        }

        return asOf;
    }

    private SalesCalendar Calendar()
    {
        SalesCalendar calendar = values.Text("calendar") switch
        {
            null or "standard" => SalesCalendar.Standard,
            "4-5-4" => SalesCalendar.Retail454,
            var other => throw Bad("calendar", other, "standard or 4-5-4"),
        };
        return calendar
            .WithFirstDayOfWeek(values.One("week-start", Member<DayOfWeek>) ?? calendar.FirstDayOfWeek)
            .WithFirstMonthOfYear(values.One("year-start", (name, text) => Whole(name, text, 1, 12)) ?? calendar.FirstMonthOfYear);
    }

    private string? PostcodePattern()
    {
        string? pattern = values.Text("postcode");
        if (pattern is not null && string.IsNullOrWhiteSpace(pattern))
        {
            throw Bad("postcode", pattern, "a pattern such as CB%");
        }

        return pattern;
    }
}
