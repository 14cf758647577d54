using Sales.Web.Requests;
using Sales.Web.Uploads;

namespace Sales.Web.Dashboard;

/// <summary>The pages of the dashboard, and the steps that they share.</summary>
internal static class DashboardPages
{
    private static readonly QueryParameter After = new("after", "id", "Start the list after this id.");

    private static readonly Page[] Pages =
    [
        new(OverviewPage.Path, "Overview", OverviewPage.RenderAsync),
        new(BreakdownPage.Path, "Breakdown", BreakdownPage.RenderAsync, BreakdownPage.By),
        new(HoursPage.Path, "Hours", HoursPage.RenderAsync),
        new(SalesPage.Path, "Sales", SalesPage.RenderAsync, After),
        new(DiscountsPage.Path, "Discounts", DiscountsPage.RenderAsync),
        new(ImportsPage.Path, "Imports", ImportsPage.RenderAsync, ImportsPage.Thorough),
    ];

    public static IEnumerable<Resource> Resources => Pages.Select(
        page => new Resource(page.Path, [.. QueryParameter.Filters, .. page.Parameters], request => ShowAsync(page, request), Refuse));

    public static IResult Refuse(SalesRequest request, Failure failure)
    {
        Link retry = failure.Parameter is { } name ? request.Link.Without(name) : request.Link.At(OverviewPage.Path).Bare();
        Html body = $"""
            <section class="card notice" role="alert">
              <h1>{failure.Title}</h1>
              <p>{failure.Detail}</p>
              <p><a class="button" href="{retry}">{(failure.Parameter is null ? "Show the latest days" : "Carry on without it")}</a></p>
            </section>
            """;
        return Layout.Show(request, failure.Title, body, status: failure.Status);
    }

    private static async Task<IResult> ShowAsync(Page page, SalesRequest request)
    {
        // A form sends its blank fields too. Dropping them leaves an address that is fit to share.
        Link tidy = request.Link.Where(pair => !string.IsNullOrWhiteSpace(pair.Value) || pair.Name is "discounted" or "refunds");
        if (tidy.Values.Count < request.Link.Values.Count)
        {
            return Results.Redirect(tidy.ToString());
        }

        if (await View.LoadAsync(request) is not { } view)
        {
            return Layout.Show(request, "No sales yet", NoSalesYet(request));
        }

        Html tabs = $"""
            <nav class="tabs" aria-label="Pages">{Pages.Select(tab => Layout.Choice(view.Link.At(tab.Path), tab.Name, tab == page))}</nav>
            <p class="latest">Sales up to {Words.Date(view.Held.Last)}</p>
            """;
        Html body = $"{FilterBar.Render(view)}{await Doubts.RenderAsync(view)}{await page.RenderAsync(view)}";
        return Layout.Show(request, $"{page.Name}, {Words.Dates(view.First, view.Last)}", body, tabs);
    }

    private static Html NoSalesYet(SalesRequest request) => $"""
        <section class="card notice">
          <h1>No sales yet</h1>
          <p>Load an export from your till, then reload this page:</p>
          <pre>sales load sales.db export.csv</pre>
          <p>Or import a day's feeds:</p>
          <pre>sales import 2025-05-14 sales.db --folder feeds</pre>
        </section>
        {UploadForms.Drop(request)}
        """;

    private sealed record Page(string Path, string Name, Func<View, Task<Html>> RenderAsync, params QueryParameter[] Parameters);
}
