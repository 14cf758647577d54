namespace Sales.Core;

/// <summary>An option of a query written as text, the same at the prompt (<c>--by</c>) and in a URL (<c>?by=</c>).</summary>
/// <param name="Name">The name, with no dashes before it.</param>
/// <param name="ValueName">What help calls the value, or null for a switch.</param>
/// <param name="Description">A line of help.</param>
/// <param name="CanRepeat">Whether it can be given more than once.</param>
public sealed record QueryParameter(string Name, string? ValueName, string Description, bool CanRepeat = false)
{
    /// <summary>The options that choose the business dates.</summary>
    public static IReadOnlyList<QueryParameter> Dates { get; } =
    [
        new("from", "date", $"The first business date: {DateText.Expected}."),
        new("to", "date", "The last business date."),
        new("period", "name", $"In place of from and to: {string.Join(", ", RelativePeriod.Named)} or last-N-days."),
        new("as-of", "date", "The date that stands in for today."),
        new("calendar", "name", "standard (the default) or 4-5-4."),
        new("week-start", "day", "The first day of the week (default monday, or sunday in 4-5-4)."),
        new("year-start", "month", "The first month of the financial year, 1 to 12 (default 1, or 2 in 4-5-4)."),
    ];

    /// <summary>The filters, which every kind of query takes.</summary>
    public static IReadOnlyList<QueryParameter> Filters { get; } =
    [
        .. Dates,
        new("where", "condition", "Test any dimension or attribute, in any case: store=Ely, store!=Ely or product~tea.", CanRepeat: true),
        new("sku", "code", "Only this product.", CanRepeat: true),
        new("staff", "id", "Only this staff member.", CanRepeat: true),
        new("store", "name", "Only the store of this name.", CanRepeat: true),
        new("postcode", "pattern", "Only stores whose postcode is LIKE this, such as CB%."),
        new("product", "name", "Only the product of this name.", CanRepeat: true),
        new("category", "name", "Only this category.", CanRepeat: true),
        new("source", "name", "Only this feed.", CanRepeat: true),
        new("weekday", "day", "Only this day of the week, such as monday.", CanRepeat: true),
        new("hour", "hour", "Only this local hour: 0 to 23, or unknown.", CanRepeat: true),
        new("discounted", null, "Only discounted sales."),
        new("refunds", null, "Only refunds."),
    ];

    /// <summary>The options of a composed query, filters included.</summary>
    public static IReadOnlyList<QueryParameter> OfQuery { get; } =
    [
        new("by", "a,b", $"What to group by: {Names.ListOf<Dimension>()}, or an attribute.", CanRepeat: true),
        new("measures", "a,b", $"What to work out (default revenue): {Names.ListOf<Measure>()}.", CanRepeat: true),
        .. Filters,
        new("order", "measure", "Order by this measure, highest first. Add :asc for lowest first."),
        new("min", "measure:n", "Only rows with at least this, such as revenue:500.", CanRepeat: true),
        new("max", "measure:n", "Only rows with at most this.", CanRepeat: true),
        new("top", "n", "Keep the top rows, and gather the rest as Other."),
        new("within", "a,b", "Keep the top rows of each group of these dimensions.", CanRepeat: true),
        new("no-other", null, "Leave out the Other row."),
        new("share", null, "Add each row's share of the total."),
        new("total", null, "Add a grand total."),
        new("fill", null, "Give periods without sales a row of zeros."),
        new("running", null, "Add a running total of each measure that adds up."),
        new("pivot", "dimension", "Put this dimension or attribute across the top."),
        new("latest-names", null, "Show each SKU's latest name."),
        new("compare", "baseline", $"Compare with earlier dates: {Names.ListOf<Baseline>()}. Needs both dates."),
        new("like-for-like", null, "Compare only the stores that traded in both periods."),
        new("unrounded", null, "Keep all four places of money."),
        new("no-summaries", null, "Read the sales themselves, not the summary tables."),
    ];

    /// <summary>The options of a query for discount outliers, filters included.</summary>
    public static IReadOnlyList<QueryParameter> OfOutliers { get; } =
    [
        new("by", "dimension", "Who or what to compare: staff (the default), store or sku."),
        .. Filters,
        new("false-alarm-rate", "p", "The chance of any flag when everyone discounts alike (default 0.01)."),
    ];
}
