using Sales.Web.Requests;
using static Sales.Core.Measure;

namespace Sales.Web.Dashboard;

/// <summary>The front page. Its queries keep to what the summary tables hold, so their cost does not grow with the sales.</summary>
internal static class OverviewPage
{
    public const string Path = "/dashboard";

    // So short a table leaves room for the small cards beneath it, beside the products.
    private const int FewStores = 3;

    public static async Task<Html> RenderAsync(View view)
    {
        SalesTable stores = await view.RunAsync(SalesQuery.Of(Revenue, Count, Units, Discount, DiscountRate, Refunds, Margin, MarginRate)
            .By(Dimension.Store).OrderByDescending(Revenue).ComparedWith(Baseline.Previous).WithTotal());
        (SalesRow total, Period before) = (stores.Total!, stores.PreviousPeriod!);
        Health health = await Health.LoadAsync(view);
        if (total.Count == 0)
        {
            return $"{SalesPage.NoneMatch(view)}{health.Card()}";
        }

        string dates = Words.Dates(before.First, before.Last);
        string comparison =
            total.Previous!.Count == 0 ? $"There are no sales for {dates} to compare with."
            : before.First < view.Held.First ? $"Compared with {dates}, part of which is before the first sale."
            : $"Compared with {dates}.";
        return $"""
            {health.Warning()}
            <div class="figures">{Figures(view, total)}</div>
            <p class="footnote">{comparison} Choose any figure to see the sales behind it.</p>
            {await TakingsCard.RenderAsync(view, hasPrevious: total.Previous.Count > 0)}
            <div class="cards {(stores.Count <= FewStores ? "few-stores" : null)}">
              {Rankings.Stores(view, stores)}
              {await Rankings.ProductsAsync(view)}
              {await DiscountsPage.CardAsync(view)}
              {health.Card()}
            </div>
            """;
    }

    private static Html[] Figures(View view, SalesRow total)
    {
        Link discounted = view.Sales.With("discounted", "true");
        string takingsNote = total.Refunds == 0 ? "No refunds" : $"After {view.Money(total.Refunds)} of refunds";
        string marginNote = total.Margin is null ? "No costs are known"
            : total.CostCoverage is null or 1 ? $"{Words.Percent(total.MarginRate)} of takings"
            : $"{Words.Percent(total.MarginRate)} of the {Words.Percent(total.CostCoverage)} of takings with a cost";
        return
        [
            Figure("Takings", view.Sales, Revenue, view.Money, takingsNote),
            Figure("Sales", view.Sales, Count, count => Words.Number(count ?? 0), Words.Count(total.Units, "unit")),
            Figure("Discount rate", discounted, DiscountRate, Words.Percent, $"{view.Money(total.Discount)} off list prices"),
            Figure("Margin", view.Sales, Margin, view.Money, marginNote),
        ];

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
