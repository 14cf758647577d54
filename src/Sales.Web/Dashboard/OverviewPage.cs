using Sales.Web.Requests;
using static Sales.Core.Measure;

namespace Sales.Web.Dashboard;

/// <summary>The front page. Its queries keep to what the summary tables hold, so their cost does not grow with the sales.</summary>
internal static class OverviewPage
{
    public const string Path = "/dashboard";

    public static async Task<Html> RenderAsync(View view)
    {
        SalesQuery figures = SalesQuery
            .Of(Revenue, Count, Units, Receipts, AverageBasket, Discount, DiscountRate, Refunds, Tax, RevenueWithTax, Margin, MarginRate);
        SalesRow total = (await view.RunAsync(figures.ComparedWith(view.Baseline)))[0];
        Health health = await Health.LoadAsync(view);
        if (total.Count == 0)
        {
            return $"{SalesPage.NoneMatch(view)}{health.Card()}";
        }

        SalesTable stores = await view.RunAsync(
            SalesQuery.Of(Revenue, Units).By(Dimension.Store).OrderByDescending(Revenue).ComparedWith(view.Baseline));
        return $"""
            {health.Warning()}
            <div class="figures">{Figures(view, total)}</div>
            <p class="footnote">{Comparison(view, total, stores.PreviousPeriod!)} Choose any figure to see the sales behind it.</p>
            {await TakingsCard.RenderAsync(view, hasPrevious: total.Previous!.Count > 0)}
            <div class="cards">
              <div>{NetSalesCard.Render(view, total)}{Rankings.Stores(view, stores)}</div>
              <div>{await Rankings.ProductsAsync(view)}</div>
              <div>{await DiscountsPage.CardAsync(view)}</div>
              <div>{health.Card()}</div>
            </div>
            """;
    }

    private static string Comparison(View view, SalesRow total, Period before)
    {
        string dates = Words.Dates(before.First, before.Last);
        if (total.Previous!.Count == 0)
        {
            return $"There are no sales for {dates} to compare with.";
        }

        string caveat = before.First < view.Held.First ? ", part of which is before the first sale" : "";
        return $"Compared with {dates}{caveat}.";
    }

    private static string MarginNote(SalesRow total) => total switch
    {
        { Margin: null } => "No costs are known",
        { CostCoverage: null or 1 } => $"{Words.Percent(total.MarginRate)} of takings",
        _ => $"{Words.Percent(total.MarginRate)} of the {Words.Percent(total.CostCoverage)} of takings with a cost",
    };

    private static Html[] Figures(View view, SalesRow total)
    {
        string refunds = total.Refunds == 0 ? "No refunds" : $"After {view.Money(total.Refunds)} of refunds";
        string units = Words.Count(total.Units, "unit");
        Html takings = Figure("Takings", view.Sales, Revenue, view.Money, refunds);
        Html margin = Figure("Margin", view.Sales, Margin, view.Money, MarginNote(total));
        if (total.Receipts > 0)
        {
            Html receipts = Figure("Receipts", view.Sales, Receipts, Number, $"{Words.Count(total.Count, "line")}, {units}");
            Html basket = Figure("Average basket", view.Sales, AverageBasket, Rounded, "Takings for each receipt");
            return [takings, receipts, basket, margin];
        }

        Link discounted = view.Sales.With("discounted", "true");
        Html lines = Figure("Lines sold", view.Sales, Count, Number, $"{units}. No receipts are known");
        Html discount = Figure("Discount rate", discounted, DiscountRate, Words.Percent, $"{view.Money(total.Discount)} off list prices");
        return [takings, lines, discount, margin];

        static string Number(decimal? count) => Words.Number(count ?? 0);

        string Rounded(decimal? average)
        {
            int places = Currencies.DigitsOf(view.Currency);
            return view.Money(average is { } exact ? decimal.Round(exact, places, MidpointRounding.AwayFromZero) : null);
        }

        Html Figure(string name, Link sales, Measure measure, Func<decimal?, string> show, string note)
        {
            Html change = measure == DiscountRate
                ? Layout.Change(total.Change(measure) * 100, " pts", isRiseGood: false)
                : Layout.Change(total.PercentChange(measure), "%");
            bool canCompare = total.Previous!.Count > 0 && total.Previous[measure] is not null;
            return $"""
                <a class="card figure" href="{sales}">
                  <span class="name">{name}</span>
                  <strong>{show(total[measure])}</strong>
                  {Html.If(canCompare, $"""<span class="versus">{change} from {show(total.Previous[measure])}</span>""")}
                  <span class="versus">{note}</span>
                </a>
                """;
        }
    }
}
