using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>Takings over time: a chart, and the same figures as a table for keyboards, screen readers and thumbs.</summary>
internal static class TakingsCard
{
    // The lengths, in days, at which a chart changes its unit or its labels.
    private const int Week = 7;
    private const int TwoMonths = 62;
    private const int HalfYear = 182;
    private const int Year = 366;
    private const int FiveYears = 5 * Year;

    public static async Task<Html> RenderAsync(View view, bool hasPrevious)
    {
        Dimension unit = view.Days switch
        {
            1 => Dimension.Hour,
            <= TwoMonths => Dimension.Day,
            <= HalfYear => Dimension.Week,
            <= FiveYears => Dimension.Month,
            _ => Dimension.Year,
        };
        SalesTable table = await view.RunAsync(SalesQuery.Of(Measure.Revenue).By(unit).ComparedWith(view.Baseline).WithEmptyPeriods());
        Bar[] bars = unit == Dimension.Hour
            ? [.. HoursPage.HoursOf(table).Select(hour => HourBar(view, table, hour))]
            : [.. table.Select(row => PeriodBar(view, table.Query, row))];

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
              <td class="n">{Layout.Change(bar.PercentChange, "%")}</td>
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
            Dimension.Day when view.Days <= Week => "ddd d",
            Dimension.Day or Dimension.Week => "d MMM",
            Dimension.Month when view.Days <= Year => "MMM",
            Dimension.Month => "MMM \\’yy",
            _ => "yyyy",
        };
        Link sales = view.Sales.Between(first, last);
        string name = Words.Dates(first, last) + (row.IsPartPeriod ? $", part {query.Dimensions[0].Name()}" : "");
        return new(Words.Date(first, format), name, row.Revenue, row.Previous!.Revenue, sales) { IsPart = row.IsPartPeriod };
    }

    private static Bar HourBar(View view, SalesTable table, int? hour)
    {
        SalesRow? found = table.FirstOrDefault(row => row.Hour == hour);
        decimal takings = found?.Revenue ?? 0;
        decimal before = found?.Previous!.Revenue ?? 0;
        if (hour is null)
        {
            return new("No time", "Time unknown", takings, before, view.Sales.With("hour", "unknown"));
        }

        string label = Words.Hour(hour.Value);
        return new(label, $"{label} to {label[..2]}:59", takings, before, view.Sales.With("hour", hour.Value));
    }
}
