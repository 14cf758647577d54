using Sales.Web.Api;
using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>The sales behind a figure, under a total that matches the figure.</summary>
internal static class SalesPage
{
    public const string Path = "/dashboard/sales";

    private const int SalesInPage = 100;

    public static async Task<Html> RenderAsync(View view)
    {
        long? after = view.Request.Whole("after", 0, long.MaxValue);
        SalesRow total = (await view.RunAsync(SalesQuery.Of(Measure.Count, Measure.Revenue, Measure.Discount)))[0];
        if (total.Count == 0)
        {
            return $"{Kinds(view)}{NoneMatch(view)}";
        }

        SalePage page = await SalesQuery.OfSales().WithFilter(view.Filter).PageAsync(view.Db, SalesInPage, after, view.Cancellation);
        Html headings = $"""
            <th>Product</th><th class="n">Sold for</th><th class="n wide">List value</th><th class="n wide">Tax</th><th class="n">Qty</th>
            <th>When</th><th>Receipt</th><th>Store</th><th>Staff</th><th class="wide">From</th>
            """;
        Html list = Layout.Card($"{Words.Count(total.Count, "sale")}, {view.Money(total.Revenue)}", Download(view, total.Count), $"""
            <p class="muted">Discounts came to {view.Money(total.Discount)}. Times are on the store's own clock.</p>
            {Layout.Table("Sales", headings, page.Sales.Select(sale => Row(view, sale)))}
            <nav class="pages" aria-label="More sales">
              {Html.If(after is not null, $"""<a href="{view.Link}">Back to the first</a>""")}
              {Html.If(page.Next is not null, $"""<a class="button" href="{view.Link.With("after", page.Next ?? 0)}">Next page</a>""")}
            </nav>
            """);
        return $"{Kinds(view)}{list}";
    }

    public static Html NoneMatch(View view) => $"""
        <section class="card notice">
          <h2>No sales match</h2>
          <p>The database has sales for {view.Held.Name}. Choose other dates, or remove a filter.</p>
          {Html.If(view.Filter.PostcodePattern?.Contains('%') == false, $"<p>To match the start of a postcode, add %, as in CB%.</p>")}
          <p><a class="button" href="{view.Link.Bare()}">Show the latest days</a></p>
        </section>
        """;

    private static Html Kinds(View view)
    {
        Link all = view.Link.Without("discounted").Without("refunds");
        return $"""
            <nav class="choices" aria-label="Kinds of sale">
              {Layout.Choice(all, "All", view.Filter is { DiscountedOnly: false, RefundsOnly: false })}
              {Layout.Choice(all.With("discounted", "true"), "Discounted", view.Filter.DiscountedOnly)}
              {Layout.Choice(all.With("refunds", "true"), "Refunds", view.Filter.RefundsOnly)}
            </nav>
            """;
    }

    // A file that held only some of the sales would not add up to the total above it.
    private static Html Download(View view, long count)
    {
        int most = view.Request.Options.MaxRows;
        Link workbook = view.Link.At(SalesApi.SalesPath).With("details", "true").With("limit", most).With("format", "xlsx");
        return count <= most
            ? Html.Of($"""<a href="{workbook}">Download workbook</a>""")
            : Html.Of($"""<span class="muted">Narrow to {Words.Count(most, "sale")} to download</span>""");
    }

    private static Html Row(View view, SaleDetail sale) => $"""
        <tr>
          <th scope="row" class="product">
            {Layout.Product(sale.Product, sale.Sku)}{Html.If(sale.SoldFor < 0, $""" <span class="tag">Refund</span>""")}
          </th>
          <td class="n {(Math.Abs(sale.SoldFor) < Math.Abs(sale.ListValue) ? "discounted" : null)}">{view.Money(sale.SoldFor)}</td>
          <td class="n wide">{view.Money(sale.ListValue)}</td>
          <td class="n wide">{view.Money(sale.Tax)}</td>
          <td class="n">{Words.Number(sale.Quantity)}</td>
          <td>{Words.Date(sale.BusinessDate)} <small>{TimeOf(sale)}</small></td>
          <td class="code">{sale.Receipt}</td>
          <td>{sale.Store}</td>
          <td>{sale.StaffId.Value}</td>
          <td class="muted wide">{sale.FileName}{(sale.Line is { } line ? $", line {Words.Number(line)}" : null)}</td>
        </tr>
        """;

    // Of a sale that an earlier release stored, only the local hour is certain.
    private static string? TimeOf(SaleDetail sale) => sale switch
    {
        { LocalTime: { } time } => FormattableString.Invariant($"{time:HH:mm}"),
        { LocalHour: { } hour } => $"{Words.Hour(hour)}–{Words.Hour(hour + 1)}",
        _ => null,
    };
}
