using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>The four tiles at the top of the overview. Each shows a measure and its change, and opens the sales behind it.</summary>
internal static class Tiles
{
    public static Html[] Render(View view, SalesRow total)
    {
        string refunds = total.Refunds == 0 ? "No refunds" : $"After {view.Money(total.Refunds)} of refunds";
        string units = Words.Count(total.Units, "unit");
        Html takings = Tile("Takings", view.Sales, Measure.Revenue, refunds);
        Html margin = Tile("Margin", view.Sales, Measure.Margin, MarginNote(total));
        if (total.Receipts > 0)
        {
            Html receipts = Tile("Receipts", view.Sales, Measure.Receipts, $"{Words.Count(total.Count, "line")}, {units}");
            Html basket = Tile("Average basket", view.Sales, Measure.AverageBasket, "Takings for each receipt");
            return [takings, receipts, basket, margin];
        }

        Link discounted = view.Sales.With("discounted", "true");
        Html lines = Tile("Lines sold", view.Sales, Measure.Count, $"{units}. No receipts are known");
        Html discount = Tile("Discount rate", discounted, Measure.DiscountRate, $"{view.Money(total.Discount)} off list prices");
        return [takings, lines, discount, margin];

        Html Tile(string name, Link sales, Measure measure, string note) => $"""
            <a class="card figure" href="{sales}">
              <span class="name">{name}</span>
              <strong>{Show(view, measure, total[measure])}</strong>
              {Comparison(view, total, measure)}
              <span class="versus">{note}</span>
            </a>
            """;
    }

    private static Html? Comparison(View view, SalesRow total, Measure measure)
    {
        if (total.Previous!.Count == 0 || total.Previous[measure] is not { } before)
        {
            return null;
        }

        Html change = measure == Measure.DiscountRate
            ? Layout.Change(total.Change(measure) * 100, " pts", isRiseGood: false)
            : Layout.Change(total.PercentChange(measure), "%");
        return Html.Of($"""<span class="versus">{change} from {Show(view, measure, before)}</span>""");
    }

    private static string Show(View view, Measure measure, decimal? value) => measure switch
    {
        Measure.Receipts or Measure.Count => Words.Number(value ?? 0),
        Measure.DiscountRate => Words.Percent(value),
        Measure.AverageBasket when value is { } average =>
            view.Money(decimal.Round(average, Currencies.DigitsOf(view.Currency), MidpointRounding.AwayFromZero)),
        _ => view.Money(value),
    };

    private static string MarginNote(SalesRow total) => total switch
    {
        { Margin: null } => "No costs are known",
        { CostCoverage: null or 1 } => $"{Words.Percent(total.MarginRate)} of takings",
        _ => $"{Words.Percent(total.MarginRate)} of the {Words.Percent(total.CostCoverage)} of takings with a cost",
    };
}
