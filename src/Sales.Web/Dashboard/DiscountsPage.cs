namespace Sales.Web.Dashboard;

/// <summary>The staff who discount more than the rest: a page of everyone compared, and a card of those flagged.</summary>
internal static class DiscountsPage
{
    public const string Path = "/dashboard/discounts";

    private const string Title = "Discount outliers";

    // No summary can answer this test, so past this many sales the front page offers it rather than wait for it.
    private const int MostSalesForCard = 30_000;

    // With fewer sales a person than this, the test misses many of those who do discount too much.
    private const int SalesToTell = 600;
    private const int RowsInCard = 5;
    private const int RowsInPage = 100;

    public static async Task<Html> RenderAsync(View view)
    {
        IReadOnlyList<DiscountOutlier> staff = await RunAsync(view);
        return Layout.Card(Title, null, $"""
            {Verdict(staff)}
            <p class="muted">Expected is what the same products would have been discounted by at everyone else's rates.</p>
            {Table(view, [.. staff.Take(RowsInPage)])}
            {Html.If(staff.Count > RowsInPage, $"""<p class="muted">Only the first {RowsInPage} are shown.</p>""")}
            """);
    }

    public static async Task<Html> CardAsync(View view)
    {
        SalesTable scanned = await SalesQuery.Of(Measure.Count).Starting(view.First).Finishing(view.Last).WithoutNotices()
            .RunAsync(view.Db, view.Cancellation);
        if (scanned[0].Count > MostSalesForCard)
        {
            return Layout.Card(Title, null, $"""
                <p class="muted">This check reads all {Words.Count(scanned[0].Count, "sale")} of these dates, so it runs when you ask.</p>
                <p><a class="button" href="{view.Link.At(Path)}">Check the discounts</a></p>
                """);
        }

        IReadOnlyList<DiscountOutlier> staff = await RunAsync(view);
        return Layout.Card(
            Title,
            $"""<a href="{view.Link.At(Path)}">All staff</a>""",
            $"{Verdict(staff)}{Table(view, [.. staff.Where(row => row.IsFlagged).Take(RowsInCard)])}");
    }

    private static Task<IReadOnlyList<DiscountOutlier>> RunAsync(View view) =>
        SalesQuery.OfDiscountOutliers().WithFilter(view.Filter).RunAsync(view.Db, view.Cancellation);

    private static Html Verdict(IReadOnlyList<DiscountOutlier> staff)
    {
        if (staff is [])
        {
            return $"""<p class="muted">There is nobody to compare: that takes two staff who sold the same product.</p>""";
        }

        int flagged = staff.Count(row => row.IsFlagged);
        if (flagged > 0)
        {
            return $"""
                <p class="status warn">
                  {Words.Number(flagged)} of {Words.Number(staff.Count)} staff discounted more than chance would explain.
                  That is a prompt to look, not proof.
                </p>
                """;
        }

        if (staff.Average(row => row.Count) < SalesToTell)
        {
            return $"""
                <p class="status unsure">
                  There are too few sales to tell. Nobody stands out among {Words.Number(staff.Count)} staff, but it takes about
                  {SalesToTell} sales each to be sure. Choose longer dates.
                </p>
                """;
        }

        return $"""<p class="status ok">Nobody discounts more than chance would explain ({Words.Number(staff.Count)} compared).</p>""";
    }

    private static Html? Table(View view, DiscountOutlier[] staff)
    {
        Html headings = $"""
            <th>Staff</th><th class="n wide">Sales</th><th class="n">Discount</th><th class="n wide">Expected</th><th class="n">Excess</th>
            """;
        return Html.If(staff is not [], Layout.Table("Staff", headings, staff.Select(Row)));

        Html Row(DiscountOutlier row) => $"""
            <tr>
              <th scope="row">
                <a href="{view.Link.At(OverviewPage.Path).With("staff", row.Key)}">{row.Key}</a>
                {Html.If(row.IsFlagged, $"""<span class="tag">Flagged</span>""")}
              </th>
              <td class="n wide">{Words.Number(row.Count)}</td>
              <td class="n"><a href="{view.Sales.With("staff", row.Key).With("discounted", "true")}">{view.Money(row.Discount)}</a></td>
              <td class="n wide">{view.Money(row.ExpectedDiscount)}</td>
              <td class="n">{view.Money(row.Excess)}</td>
            </tr>
            """;
    }
}
