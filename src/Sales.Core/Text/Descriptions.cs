using static System.FormattableString;

namespace Sales.Core;

/// <summary>Queries and results as a line of text, for a debugger or a log. Nothing parses it.</summary>
internal static class Descriptions
{
    private const int MostValues = 5;

    public static string Of(SalesQuery query)
    {
        string?[] parts =
        [
            string.Join(", ", query.Measures.Select(measure => measure.Name())),
            query.Facets.Count == 0 ? null : $"by {string.Join(", ", query.Facets)}",
            Where(query.Filter),
            .. query.Thresholds.Select(Of),
            query.Ordering is { } order ? Of(order) : null,
            query.TopRows is { } top ? Invariant($"top {top.Count}") : null,
            query.Comparison is { } comparison ? $"compared with {Names.Of(comparison.Baseline)}" : null,
        ];
        return Join(" ", parts);
    }

    public static string Of(string subject, SalesFilter filter) => Join(" ", [subject, Where(filter)]);

    public static string Of(SalesFilter filter) => Join(" and ",
    [
        Dates(filter),
        In("sku", filter.Skus),
        In("staff", filter.StaffIds),
        In("store id", filter.StoreIds),
        In("store", filter.StoreNames),
        filter.PostcodePattern is { } pattern ? $"postcode like '{pattern}'" : null,
        In("postcode", filter.Postcodes),
        In("postcode-area", filter.PostcodeAreas),
        In("product", filter.Products),
        In("category", filter.Categories),
        In("source", filter.Sources),
        In("weekday", filter.Weekdays),
        In("hour", filter.Hours?.Select(Names.OfHour)),
        .. filter.Conditions.Select(condition => condition.ToString()),
        filter.DiscountedOnly ? "discounted" : null,
        filter.RefundsOnly ? "refunded" : null,
    ]);

    public static string Of(SalesFigures figures)
    {
        string measures = string.Join(", ", figures.Query.Measures.Select(measure => $"{measure.Name()} {Of(figures[measure])}"));
        return figures is SalesRow row && row.Query.Facets.Count > 0
            ? $"{string.Join(", ", row.Query.Facets.Select(row.Label))}: {measures}"
            : measures;
    }

    public static string Of(SalesTable table) => Invariant($"{table.Count} {(table.Count == 1 ? "row" : "rows")} of {table.Query}");

    private static string Of(decimal? figure) => figure is { } value ? Invariant($"{decimal.Round(value, 4)}") : "none";

    private static string Of(Ordering order) => $"ordered by {order.Measure.Name()}{(order.Descending ? " descending" : "")}";

    private static string Of(Threshold threshold) => Join(" ",
    [
        $"having {threshold.Measure.Name()}",
        threshold.AtLeast is null ? null : $"at least {Of(threshold.AtLeast)}",
        threshold.AtMost is null ? null : $"at most {Of(threshold.AtMost)}",
    ]);

    private static string? Where(SalesFilter filter)
    {
        string conditions = Of(filter);
        return conditions.Length > 0 ? $"where {conditions}" : null;
    }

    private static string? Dates(SalesFilter filter) => filter switch
    {
        { Period: { } period } => $"date in {period}",
        { From: { } from, To: { } to } when from > to => $"date from {from:O} to {to:O} (reversed, so nothing matches)",
        { From: { } from, To: { } to } => $"date from {from:O} to {to:O}",
        { From: { } from } => $"date from {from:O}",
        { To: { } to } => $"date to {to:O}",
        _ => null,
    };

    private static string? In<T>(string name, IEnumerable<T>? values)
    {
        if (values is null)
        {
            return null;
        }

        string[] texts = [.. values.Select(value => Invariant($"{value}")).Order(StringComparer.Ordinal)];
        string more = texts.Length > MostValues ? Invariant($" and {texts.Length - MostValues} more") : "";
        return $"{name} in ({string.Join(", ", texts.Take(MostValues))}{more})";
    }

    private static string Join(string separator, string?[] parts) => string.Join(separator, parts.OfType<string>());
}
