using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>The league tables of stores and of products. A name narrows the page to it; a figure opens its sales.</summary>
internal static class Rankings
{
    private const int Shown = 10;

    public static Html Stores(View view, SalesTable stores)
    {
        Html headings = $"""<th>Store</th><th class="n wide">Units</th><th class="n">Takings</th><th class="n">Change</th>""";
        Html[] rows = [.. stores.Select(Row)];
        Html rest = $"""
            <details class="more"><summary>{Words.Count(rows.Length - Shown, "more store")}</summary>
              {Layout.Table("More stores", headings, rows.Skip(Shown))}
            </details>
            """;
        return Layout.Card(
            "Stores",
            view.Download("store", "units,revenue", order: "revenue"),
            $"{Layout.Table("Top stores", headings, rows.Take(Shown))}{Html.If(rows.Length > Shown, rest)}");

        Html Row(SalesRow row) => $"""
            <tr>
              {Name(view.Link.With("store", row.Store), $"{row.Store}", row, stores[0])}
              <td class="n wide">{Words.Number(row.Units)}</td>
              <td class="n"><a href="{view.Sales.With("store", row.Store)}">{view.Money(row.Revenue)}</a></td>
              <td class="n">{Layout.Change(row.PercentChange(Measure.Revenue), "%")}</td>
            </tr>
            """;
    }

    public static async Task<Html> ProductsAsync(View view)
    {
        SalesTable products = await view.RunAsync(
            SalesQuery.Of(Measure.Revenue, Measure.Units).By(Dimension.Sku).Top(Shown, withOther: false).WithLatestNames());
        Html headings = $"""<th>Product</th><th class="n">Units</th><th class="n">Takings</th>""";
        return Layout.Card(
            "Top products",
            view.Download("sku", "units,revenue", order: "revenue"),
            Layout.Table("Products", headings, products.Select(Row)));

        Html Row(SalesRow row) => $"""
            <tr>
              {Name(view.Link.With("sku", row.Sku.Value), Layout.Product(row.LatestName, row.Sku), row, products[0])}
              <td class="n">{Words.Number(row.Units)}</td>
              <td class="n"><a href="{view.Sales.With("sku", row.Sku.Value)}">{view.Money(row.Revenue)}</a></td>
            </tr>
            """;
    }

    /// <summary>A row's heading, over a bar that sets its takings against the best row's.</summary>
    public static Html Name(Link link, Html name, SalesRow row, SalesRow best) => $"""
        <th scope="row" class="ranked">
          <a href="{link}">{name}</a>
          <svg aria-hidden="true">
            <rect width="{(row.Revenue > 0 ? (double)(100 * row.Revenue / best.Revenue) : 0)}%" height="4" rx="2"/>
          </svg>
        </th>
        """;
}
