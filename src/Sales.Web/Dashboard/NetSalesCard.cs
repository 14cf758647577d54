using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>The way from gross to net sales, and on to the total with tax, as a till's own report sets it out.</summary>
internal static class NetSalesCard
{
    public static Html Render(View view, SalesRow total)
    {
        List<Html> rows =
        [
            Row("Gross sales", total.Revenue + total.Refunds + total.Discount),
            Row("Discounts", -total.Discount, view.Sales.With("discounted", "true")),
            Row("Refunds", -total.Refunds, view.Sales.With("refunds", "true")),
            Row("Net sales", total.Revenue, view.Sales, isSum: true),
        ];
        if (total.Tax is not null)
        {
            rows.Add(Row("Tax", total.Tax));
            rows.Add(Row("With tax", total.RevenueWithTax, isSum: true));
        }

        return Layout.Card("From gross to net", null, $"""
            <table><tbody>{rows}</tbody></table>
            {Html.If(total.Tax is null, $"""<p class="muted">These sales came with no tax, so their amounts are as written.</p>""")}
            """);

        Html Row(string name, decimal? amount, Link? sales = null, bool isSum = false)
        {
            Html cell = sales is null ? Html.Of($"{view.Money(amount)}") : $"""<a href="{sales}">{view.Money(amount)}</a>""";
            return $"""<tr class="{(isSum ? "sum" : null)}"><th scope="row">{name}</th> <td class="n">{cell}</td></tr>""";
        }
    }
}
