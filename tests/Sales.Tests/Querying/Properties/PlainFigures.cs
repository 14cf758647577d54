using System.Text.RegularExpressions;

namespace Sales.Tests.Querying.Properties;

/// <summary>Filters and measures worked out straight from the lines, in decimal, with no code of the product's.</summary>
internal static class PlainFigures
{
    /// <summary>The lines that pass every condition but those on dates, each with the cost that it should be given.</summary>
    public static IEnumerable<Line> Passing(this Ledger ledger, SalesFilter filter) =>
        from line in ledger.Lines
        where filter.Skus?.Any(sku => sku.Value == line.Sku) != false
            && filter.StaffIds?.Any(id => id.Value == line.Staff) != false
            && filter.StoreNames?.Contains(ledger.StoreOf(line)) != false
            && (filter.PostcodePattern is null || IsLike(ledger.PostcodeOf(line), filter.PostcodePattern))
            && filter.Products?.Contains(ledger.ProductOf(line)) != false
            && filter.Categories?.Contains(ledger.CategoryOf(line)) != false
            && filter.Sources?.Contains(line.Source) != false
            && filter.Weekdays?.Contains(line.Date.DayOfWeek) != false
            && filter.Hours?.Contains(line.Hour) != false
            && (!filter.DiscountedOnly || Math.Abs(line.SoldFor) < Math.Abs(line.ListValue))
            && (!filter.RefundsOnly || line.SoldFor < 0)
            && filter.Conditions.All(condition => condition.Facet.IsPeriod || ledger.Meets(condition, line, line.Date, filter.Calendar))
        select ledger.WithCost(line);

    public static bool Meets(this Ledger ledger, Condition condition, Line line, DateOnly shownUnder, SalesCalendar calendar)
    {
        string label = ledger.LabelOf(condition.Facet, line, shownUnder, calendar);
        return condition.Kind switch
        {
            ConditionKind.Is => condition.Values.Contains(label, StringComparer.OrdinalIgnoreCase),
            ConditionKind.IsNot => !condition.Values.Contains(label, StringComparer.OrdinalIgnoreCase),
            _ => condition.Values.Any(part => label.Contains(part, StringComparison.OrdinalIgnoreCase)),
        };
    }

    public static bool Covers(this SalesFilter filter, Line line) => !(line.Date < filter.From) && !(line.Date > filter.To);

    public static decimal? Value(this IEnumerable<Line> lines, Measure measure)
    {
        IEnumerable<Line> costed = lines.Where(line => line.Cost is not null), receipted = lines.Where(line => line.Receipt is not null);
        return measure switch
        {
            Measure.Count => lines.Count(),
            Measure.Units => lines.Sum(line => line.Quantity),
            Measure.Revenue => lines.Sum(line => line.SoldFor),
            Measure.ListValue => lines.Sum(line => line.ListValue),
            Measure.Discount => lines.Sum(line => line.ListValue - line.SoldFor),
            Measure.DiscountRate => Divide(lines.Value(Measure.Discount), lines.Value(Measure.ListValue)),
            Measure.Refunds => -lines.Where(line => line.SoldFor < 0).Sum(line => line.SoldFor),
            Measure.Cost => costed.Any() ? costed.Sum(line => line.Cost) : null,
            Measure.Margin => costed.Any() ? costed.Sum(line => line.SoldFor - line.Cost) : null,
            Measure.Tax => lines.Any(line => line.Tax is not null) ? lines.Sum(line => line.Tax) : null,
            Measure.RevenueWithTax => lines.Sum(line => line.SoldFor + (line.Tax ?? 0)),
            Measure.MarginRate => Divide(lines.Value(Measure.Margin), costed.Value(Measure.Revenue)),
            Measure.CostCoverage => Divide(costed.Value(Measure.Revenue), lines.Value(Measure.Revenue)),
            Measure.AverageSoldFor => Divide(lines.Value(Measure.Revenue), lines.Value(Measure.Units)),
            Measure.AverageSkuPrice => Divide(lines.Value(Measure.ListValue), lines.Value(Measure.Units)),
            Measure.Receipts => receipted.DistinctBy(line => (line.Store, line.Date, line.Receipt)).Count(),
            Measure.AverageBasket => Divide(receipted.Value(Measure.Revenue), lines.Value(Measure.Receipts)),
            _ => throw new ArgumentOutOfRangeException(nameof(measure)),
        };
    }

    public static bool IsMoney(this Measure measure) =>
        measure is Measure.Revenue or Measure.ListValue or Measure.Discount or Measure.Refunds or Measure.Cost or Measure.Margin
            or Measure.Tax or Measure.RevenueWithTax;

    public static decimal? Divide(decimal? top, decimal? bottom) => bottom is null or 0 ? null : top / bottom;

    public static decimal? ToPenny(decimal? amount) =>
        amount is { } value ? Math.Sign(value) * Math.Floor((Math.Abs(value) * 100) + 0.5m) / 100 : null;

    private static bool IsLike(string text, string pattern) =>
        Regex.IsMatch(text, $"^{pattern.Replace("%", ".*").Replace('_', '.')}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
}
