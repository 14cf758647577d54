using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>Takings over time: a chart, and the same figures as a table for keyboards, screen readers and thumbs.</summary>
internal static class TakingsCard
{
    public static async Task<Html> RenderAsync(View view, bool hasPrevious)
    {
        Dimension unit = view.Days switch
        {
            1 => Dimension.Hour,
            <= 62 => Dimension.Day,
            <= 182 => Dimension.Week,
            <= 1830 => Dimension.Month,
            _ => Dimension.Year,
        };
        SalesTable table = await view.RunAsync(SalesQuery.Of(Measure.Revenue).By(unit).ComparedWith(Baseline.Previous).WithEmptyPeriods());
        Bar[] bars = [.. unit == Dimension.Hour ? Hours(view, table) : table.Select(row => PeriodBar(view, table.Query, row))];

        Html key = $"""<p class="key"><span class="now">These dates</span> <span class="before">The period before</span></p>""";
        Html headings = $"""<th>{unit.ToString()}</th><th class="n">Takings</th><th class="n">The period before</th>""";
        Html rows = Layout.Table("Takings over time", headings, bars.Select(Row));
        return Layout.Card($"Takings by {unit.Name()}", Html.If(hasPrevious, key), $"""
            {Chart.Draw(bars, hasPrevious, view.Currency)}
            <details class="more"><summary>Show as a table</summary>{rows}</details>
            """);

        Html Row(Bar bar) => $"""
            <tr>
              <th scope="row">{bar.Name}</th>
              <td class="n"><a href="{bar.Sales}">{view.Money(bar.Takings)}</a></td>
              <td class="n">{view.Money(hasPrevious ? bar.Before : null)}</td>
            </tr>
            """;
    }

    private static Bar PeriodBar(View view, SalesQuery query, SalesRow row)
    {
        SalesFilter behind = query.SalesBehind(row).Filter;
        (DateOnly first, DateOnly last) = (behind.From!.Value, behind.To!.Value);
        string format = query.Dimensions[0] switch
        {
            Dimension.Day when view.Days <= 7 => "ddd d",
            Dimension.Day or Dimension.Week => "d MMM",
            Dimension.Month => view.Days <= 366 ? "MMM" : "MMM \\’yy",
            _ => "yyyy",
        };
        Link sales = view.Sales.Between(first, last);
        return new(Words.Date(first, format), Words.Dates(first, last), row.Revenue, row.Previous!.Revenue, sales);
    }

    // Quiet hours between the first sale and the last keep their place, and sales with no time come at the end.
    private static IEnumerable<Bar> Hours(View view, SalesTable table)
    {
        for (int? hour = table.Min(row => row.Hour); hour <= table.Max(row => row.Hour); hour++)
        {
            string label = FormattableString.Invariant($"{hour:00}:00");
            yield return Of(label, $"{label} to {label[..2]}:59", hour, view.Sales.With("hour", hour.Value));
        }

        if (table.Any(row => row.Hour is null))
        {
            yield return Of("No time", "Time unknown", null, view.Sales.With("hour", "unknown"));
        }

        Bar Of(string label, string name, int? hour, Link sales) => table.FirstOrDefault(row => row.Hour == hour) is { } found
            ? new(label, name, found.Revenue, found.Previous!.Revenue, sales)
            : new(label, name, 0, 0, sales);
    }
}
