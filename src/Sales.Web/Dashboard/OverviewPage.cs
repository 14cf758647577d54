using static Sales.Core.Measure;

namespace Sales.Web.Dashboard;

/// <summary>The front page. Its queries keep to what the summary tables hold, so their cost does not grow with the sales.</summary>
internal static class OverviewPage
{
    public const string Path = "/dashboard";

    public static async Task<Html> RenderAsync(View view)
    {
        SalesQuery totals = SalesQuery
            .Of(Revenue, Count, Units, Receipts, AverageBasket, Discount, DiscountRate, Refunds, Tax, RevenueWithTax, Margin, MarginRate);
        SalesRow total = (await view.RunAsync(totals.ComparedWith(view.Baseline)))[0];
        Health health = await Health.LoadAsync(view);
        if (total.Count == 0)
        {
            return $"{SalesPage.NoneMatch(view)}{health.Card()}";
        }

        SalesTable stores = await view.RunAsync(
            SalesQuery.Of(Revenue, Units).By(Dimension.Store).OrderByDescending(Revenue).ComparedWith(view.Baseline));
        return $"""
            {health.Warning()}
            <div class="figures">{Tiles.Render(view, total)}</div>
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
}
