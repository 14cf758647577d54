using Sales.Web.Api;
using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>The league tables of stores and of products. A name narrows the page to it; a figure opens its sales.</summary>
internal static class Rankings
{
    private const int Shown = 10;

    public static Html Stores(View view, SalesTable stores)
    {
        Html headings = $"""<th>Store</th><th class="n wide">Sales</th><th class="n">Takings</th><th class="n">Change</th>""";
        Html[] rows = [.. stores.Select(Row)];
        Html rest = $"""
            <details class="more"><summary>{Words.Count(rows.Length - Shown, "more store")}</summary>
              {Layout.Table("More stores", headings, rows.Skip(Shown))}
            </details>
            """;
        return Layout.Card(
            "Stores",
            Download(view, "store", "count,revenue"),
            $"{Layout.Table("Top stores", headings, rows.Take(Shown))}{Html.If(rows.Length > Shown, rest)}");

        Html Row(SalesRow row) => $"""
            <tr>
              {Name(view.Link.With("store", row.Store), $"{row.Store}", row, stores[0])}
              <td class="n wide">{Words.Number(row.Count)}</td>
              <td class="n"><a href="{view.Sales.With("store", row.Store)}">{view.Money(row.Revenue)}</a></td>
              <td class="n">{Layout.Change(row.PercentChange(Measure.Revenue), "%")}</td>
            </tr>
            """;
    }

    public static async Task<Html> ProductsAsync(View view)
    {
        // Grouping by name would look up every day's products, so only the winners are named.
        SalesTable products = await view.RunAsync(
            SalesQuery.Of(Measure.Revenue, Measure.Units).By(Dimension.Sku).Top(Shown, withOther: false));
        List<Html> rows = [];
        foreach (SalesRow row in products)
        {
            string sku = row.Sku.Value;
            Html name = await LatestNameAsync(view, row.Sku) is { } known ? Html.Of($"{known} <small>{sku}</small>") : $"SKU {sku}";
            rows.Add($"""
                <tr>
                  {Name(view.Link.With("sku", sku), name, row, products[0])}
                  <td class="n">{Words.Number(row.Units)}</td>
                  <td class="n"><a href="{view.Sales.With("sku", sku)}">{view.Money(row.Revenue)}</a></td>
                </tr>
                """);
        }

        return Layout.Card(
            "Top products",
            Download(view, "sku", "units,revenue"),
            Layout.Table("Products", $"""<th>Product</th><th class="n">Units</th><th class="n">Takings</th>""", rows));
    }

    private static Task<string?> LatestNameAsync(View view, Sku sku) => view.Db.Products
        .Where(product => product.Sku == sku && product.Date >= view.First && product.Date <= view.Last)
        .OrderByDescending(product => product.Date).Select(product => product.Name).FirstOrDefaultAsync(view.Cancellation);

    private static Html Name(Link link, Html name, SalesRow row, SalesRow best) => $"""
        <th scope="row" class="ranked">
          <a href="{link}">{name}</a>
          <svg aria-hidden="true">
            <rect width="{(row.Revenue > 0 ? (double)(100 * row.Revenue / best.Revenue) : 0)}%" height="4" rx="2"/>
          </svg>
        </th>
        """;

    private static Html Download(View view, string by, string measures)
    {
        Link csv = view.Link.At(SalesApi.QueryPath).With("by", by).With("measures", measures)
            .With("order", "revenue").With("format", "csv");
        return $"""<a href="{csv}" aria-label="Download CSV by {by}">Download CSV</a>""";
    }
}
