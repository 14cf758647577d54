using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>A heat map of the takings by weekday and hour. Each cell holds its amount too, and opens its sales.</summary>
internal static class HoursPage
{
    public const string Path = "/dashboard/hours";

    private const int Levels = 5;

    public static async Task<Html> RenderAsync(View view)
    {
        SalesTable table = await view.RunAsync(SalesQuery.Of(Measure.Revenue).By(Dimension.Weekday, Dimension.Hour));
        if (table.Count == 0)
        {
            return SalesPage.NoneMatch(view);
        }

        int?[] hours = [.. HoursOf(table)];
        decimal best = table.Max(row => row.Revenue);
        Html headings = $"<td></td>{hours.Select(hour => Html.Of($"""<th scope="col">{NameOf(hour)}</th>"""))}";
        IEnumerable<Html> rows = table.GroupBy(row => row.Weekday!.Value).Select(Row);
        return Layout.Card("Takings by weekday and hour", view.Download("weekday,hour", "units,revenue"), $"""
            <div class="heat">{Layout.Table("Weekdays and hours", headings, rows)}</div>
            <p class="muted">Each cell adds up that hour of all such weekdays in these dates. Hours are on the store's own clock.</p>
            """);

        Html Row(IGrouping<DayOfWeek, SalesRow> day) => $"""
            <tr>
              <th scope="row"><abbr title="{day.Key.ToString()}">{day.Key.ToString()[..3]}</abbr></th>
              {hours.Select(hour => Cell(view, day.FirstOrDefault(row => row.Hour == hour), best))}
            </tr>
            """;
    }

    /// <summary>Every hour from the first sale to the last, quiet ones included, and then null if some sales have no time.</summary>
    public static IEnumerable<int?> HoursOf(SalesTable table)
    {
        for (int? hour = table.Min(row => row.Hour); hour <= table.Max(row => row.Hour); hour++)
        {
            yield return hour;
        }

        if (table.Any(row => row.Hour is null))
        {
            yield return null;
        }
    }

    private static string NameOf(int? hour) => hour is null ? "No time" : Words.Hour(hour.Value);

    private static Html Cell(View view, SalesRow? row, decimal best)
    {
        if (row is null)
        {
            return $"<td></td>";
        }

        int level = row.Revenue > 0 ? (int)Math.Ceiling(Levels * row.Revenue / best) : 0;
        string weekday = row.Label(Dimension.Weekday);
        Link sales = view.Sales.With("weekday", weekday.ToLowerInvariant()).With("hour", row.Label(Dimension.Hour));
        string name = $"{weekday} {NameOf(row.Hour)}: {view.Money(row.Revenue)}";
        string amount = Words.RoughMoney(decimal.Round(row.Revenue, MidpointRounding.AwayFromZero), view.Currency);
        return $"""<td class="level-{level}"><a href="{sales}" aria-label="{name}" title="{name}">{amount}</a></td>""";
    }
}
