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
        SalesTable table = await view.RunAsync(SalesQuery.Of(Measure.Revenue).By(unit).ComparedWith(view.Baseline).WithEmptyPeriods());
        Bar[] bars = [.. unit == Dimension.Hour ? Hours(view, table) : table.Select(row => PeriodBar(view, table.Query, row))];

        string before = view.Days == 1 ? $"The {view.First.DayOfWeek} before" : "The period before";
        Html key = $"""
            <p class="key">
              <span class="now">These dates</span>
              {Html.If(bars.Any(bar => bar.IsPart), $"""<span class="part">Part {unit.Name()}</span>""")}
              {Html.If(hasPrevious, $"""<span class="before">{before}</span>""")}
            </p>
            """;
        Html headings = $"""<th>{unit.ToString()}</th><th class="n">Takings</th><th class="n">{before}</th><th class="n">Change</th>""";
        Html rows = Layout.Table("Takings over time", headings, bars.Select(Row));
        return Layout.Card($"Takings by {unit.Name()}", key, $"""
            {Chart.Draw(bars, hasPrevious, view.Currency)}
            <details class="more"><summary>Show as a table</summary>{rows}</details>
            """);

        Html Row(Bar bar) => $"""
            <tr>
              <th scope="row">{bar.Name}</th>
              <td class="n"><a href="{bar.Sales}">{view.Money(bar.Takings)}</a></td>
              <td class="n">{view.Money(hasPrevious ? bar.Before : null)}</td>
              <td class="n">{Layout.Change(bar.Before == 0 ? null : 100 * (bar.Takings - bar.Before) / Math.Abs(bar.Before), "%")}</td>
            </tr>
            """;
    }

    private static Bar PeriodBar(View view, SalesQuery query, SalesRow row)
    {
        SalesFilter behind = query.SalesBehind(row).Filter;
        DateOnly first = behind.From!.Value;
        DateOnly last = behind.To!.Value;
        string format = query.Dimensions[0] switch
        {
            Dimension.Day when view.Days <= 7 => "ddd d",
            Dimension.Day or Dimension.Week => "d MMM",
            Dimension.Month => view.Days <= 366 ? "MMM" : "MMM \\’yy",
            _ => "yyyy",
        };
        Link sales = view.Sales.Between(first, last);
        string name = Words.Dates(first, last) + (row.IsPartPeriod ? $", part {query.Dimensions[0].Name()}" : "");
        return new(Words.Date(first, format), name, row.Revenue, row.Previous!.Revenue, sales) { IsPart = row.IsPartPeriod };
    }

    // Quiet hours between the first sale and the last keep their place, and sales with no time come at the end.
    private static IEnumerable<Bar> Hours(View view, SalesTable table)
    {
        for (int? hour = table.Min(row => row.Hour); hour <= table.Max(row => row.Hour); hour++)
        {
            string label = Words.Hour(hour.Value);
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
