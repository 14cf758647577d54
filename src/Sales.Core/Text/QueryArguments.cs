using System.Globalization;

namespace Sales.Core;

/// <summary>Builds queries from <see cref="QueryParameter"/> values. A bad one is a <see cref="QueryParameterException"/>.</summary>
/// <param name="valuesOf">Gives the values of a parameter by name. A switch is on when it is empty text or <c>true</c>.</param>
public sealed class QueryArguments(Func<string, IReadOnlyList<string>> valuesOf)
{
    /// <summary>Builds a composed query from <see cref="QueryParameter.OfQuery"/>.</summary>
    public SalesQuery ToQuery()
    {
        Measure[] measures = ListOf("measures", Member<Measure>);
        SalesQuery query = Filtered(SalesQuery.Of(measures is [] ? [Measure.Revenue] : measures))
            .By(ListOf("by", Member<Dimension>))
            .InCalendar(Calendar());
        query = Compared(Ranked(query));
        query = IsOn("share") ? query.WithShares() : query;
        query = IsOn("total") ? query.WithTotal() : query;
        query = IsOn("fill") ? query.WithEmptyPeriods() : query;
        query = IsOn("unrounded") ? query.Unrounded() : query;
        return IsOn("no-summaries") ? query.WithoutSummaries() : query;
    }

    /// <summary>Builds a query for the sales themselves from <see cref="QueryParameter.Filters"/>.</summary>
    public SaleListQuery ToSaleList() => Filtered(SalesQuery.OfSales());

    /// <summary>Builds a query for discount outliers from <see cref="QueryParameter.OfOutliers"/>.</summary>
    public OutlierQuery ToOutliers()
    {
        Dimension by = One("by", (name, text) =>
            Names.Find<Dimension>(text) is { } found and (Dimension.Staff or Dimension.Store or Dimension.Sku)
                ? found
                : throw Bad(name, text, "staff, store or sku")) ?? Dimension.Staff;
        double? rate = One("false-alarm-rate", (name, text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value is > 0 and < 1
                ? value
                : throw Bad(name, text, "a number above 0 and below 1"));
        OutlierQuery query = Filtered(SalesQuery.OfDiscountOutliers(by));
        return rate is null ? query : query.WithFalseAlarmRate(rate.Value);
    }

    private static QueryParameterException Bad(string name, string text, string expected) =>
        new(name, $"'{text}' will not do here. Give {expected}.");

    private static T Member<T>(string name, string text)
        where T : struct, Enum => Names.Find<T>(text) ?? throw Bad(name, text, $"one of: {Names.ListOf<T>()}");

    private static DateOnly Date(string name, string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : throw Bad(name, text, "a date such as 2020-05-14");

    private static int Whole(string name, string text, int min, int max) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value >= min && value <= max
            ? value
            : throw Bad(name, text, FormattableString.Invariant($"a whole number from {min} to {max}"));

    private static (Measure Measure, decimal Value) Bound(string name, string text) =>
        text.Split(':') is [var measure, var bound]
        && decimal.TryParse(bound, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? (Member<Measure>(name, measure), value)
            : throw Bad(name, text, "a measure and a number, such as revenue:500");

    private T Filtered<T>(T query)
        where T : FilteredQuery<T>
    {
        DateOnly? from = One("from", Date);
        DateOnly? to = One("to", Date);
        if (from > to)
        {
            throw new QueryParameterException("to", "The last date is before the first. Swap them.");
        }

        query = query.WithFilter(query.Filter with { From = from, To = to, DiscountedOnly = IsOn("discounted") });
        query = valuesOf("sku") is [_, ..] skus ? query.WithSkus(skus.Select(sku => new Sku(sku))) : query;
        query = valuesOf("staff") is [_, ..] staff ? query.WithStaffIds(staff.Select(id => new StaffId(id))) : query;
        query = valuesOf("store") is [_, ..] stores ? query.WithStoreNames(stores) : query;
        query = valuesOf("product") is [_, ..] products ? query.WithProducts(products) : query;
        query = valuesOf("category") is [_, ..] categories ? query.WithCategories(categories) : query;
        query = valuesOf("source") is [_, ..] sources ? query.WithSources(sources) : query;
        query = ListOf("weekday", Member<DayOfWeek>) is [_, ..] weekdays ? query.WithWeekdays(weekdays) : query;
        query = ListOf<int?>("hour", (name, text) => text == Names.UnknownHour ? null : Whole(name, text, 0, 23)) is [_, ..] hours
            ? query.WithHours(hours)
            : query;
        return Text("postcode") switch
        {
            null => query,
            var pattern when string.IsNullOrWhiteSpace(pattern) => throw Bad("postcode", pattern, "a pattern such as CB%"),
            var pattern => query.WithPostcodePattern(pattern),
        };
    }

    private SalesCalendar Calendar()
    {
        SalesCalendar calendar = Text("calendar") switch
        {
            null or "standard" => SalesCalendar.Standard,
            "4-5-4" => SalesCalendar.Retail454,
            var other => throw Bad("calendar", other, "standard or 4-5-4"),
        };
        return calendar
            .WithFirstDayOfWeek(One("week-start", Member<DayOfWeek>) ?? calendar.FirstDayOfWeek)
            .WithFirstMonthOfYear(One("year-start", (name, text) => Whole(name, text, 1, 12)) ?? calendar.FirstMonthOfYear);
    }

    private SalesQuery Ranked(SalesQuery query)
    {
        query = Text("order") is not { } order ? query : order.Split(':') switch
        {
            [var measure, "asc"] => query.OrderBy(Member<Measure>("order", measure)),
            [var measure, .. ([] or ["desc"])] => query.OrderByDescending(Member<Measure>("order", measure)),
            _ => throw Bad("order", order, "a measure, such as revenue or revenue:asc"),
        };
        query = ListOf("min", Bound).Aggregate(query, (next, bound) => next.Having(bound.Measure, atLeast: bound.Value));
        query = ListOf("max", Bound).Aggregate(query, (next, bound) => next.Having(bound.Measure, atMost: bound.Value));

        Dimension[] within = ListOf("within", Member<Dimension>);
        return One("top", (name, text) => Whole(name, text, 1, int.MaxValue)) is { } count ? query.Top(count, within, !IsOn("no-other"))
            : within is not [] ? throw new QueryParameterException("within", "It says where to keep the top rows. Give top as well.")
            : IsOn("no-other") ? throw new QueryParameterException("no-other", "It drops what follows the top rows. Give top as well.")
            : query;
    }

    private SalesQuery Compared(SalesQuery query) =>
        One("compare", Member<Baseline>) is { } baseline ? query.ComparedWith(baseline, IsOn("like-for-like"))
        : IsOn("like-for-like") ? throw new QueryParameterException("like-for-like", "It narrows a comparison. Give compare as well.")
        : query;

    private string? Text(string name) => valuesOf(name) switch
    {
        [] => null,
        [var text] => text,
        _ => throw new QueryParameterException(name, "It is given more than once. Give one value."),
    };

    private bool IsOn(string name) =>
        Text(name) is { } text && (text is "" || (bool.TryParse(text, out bool isOn) ? isOn : throw Bad(name, text, "true or false")));

    private T? One<T>(string name, Func<string, string, T> parse)
        where T : struct => Text(name) is { } text ? parse(name, text) : null;

    private T[] ListOf<T>(string name, Func<string, string, T> parse) =>
        [.. valuesOf(name).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)).Select(text => parse(name, text))];
}
