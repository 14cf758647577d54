using System.Globalization;
using Sales.Web.Dashboard;
using Sales.Web.Requests;

namespace Sales.Web.Uploads;

/// <summary>Undoes an import in two steps: a dry run that shows the effect on the takings, and then the owner's confirmation.</summary>
internal static class UndoPage
{
    private const string Path = "/dashboard/undo";
    private const string Import = "import";

    public static Resource Resource { get; } = new(Path, [], UndoAsync, DashboardPages.Refuse) { Writes = true };

    public static Html Button(SalesRequest request, int importId) => $"""
        <form class="inline" method="post" action="{request.Link.At(Path).Bare()}">
          <button name="{Import}" value="{importId}" aria-label="Undo import {importId}">Undo</button>
        </form>
        """;

    private static async Task<IResult> UndoAsync(SalesRequest request)
    {
        if (!int.TryParse(request.Field(Import), CultureInfo.InvariantCulture, out int importId))
        {
            throw new RequestRefusedException(
                new(StatusCodes.Status400BadRequest, "No import was named.", "Choose one among the imports."));
        }

        bool isConfirmed = request.Field(UploadForms.Confirmed) is not null;
        string? currency = await request.Db.CurrencyAsync(request.Cancellation);
        try
        {
            UndoReport report = await request.Db.UndoAsync(importId, new() { DryRun = !isConfirmed }, request.Cancellation);
            return Show(request, report, currency, isConfirmed);
        }
        catch (SalesException refusal) when (refusal.InnerException is null)
        {
            throw new RequestRefusedException(new(StatusCodes.Status409Conflict, "The import was not undone.", refusal.Message));
        }
    }

    private static IResult Show(SalesRequest request, UndoReport report, string? currency, bool isDone)
    {
        string title = isDone ? $"Undid {report.FileName}" : $"Undo {report.FileName}?";
        Html next = isDone
            ? Html.Of($"""<p><a class="button" href="{request.Link.At(OverviewPage.Path)}">Show the latest days</a></p>""")
            : $"""
                <form method="post" action="{request.Link}">
                  <input type="hidden" name="{Import}" value="{report.ImportId}">
                  <button name="{UploadForms.Confirmed}" value="true">Undo it</button>
                </form>
                """;
        Html body = $"""
            <section class="card notice">
              <h1>{title}</h1>
              <ul class="sentences">
                {Item("Taken away", report.Removed)}
                {Item("Brought back", report.Restored)}
                {Html.If(report.Kept.Count > 0, Item("Kept, as another import has them too", report.Kept))}
                <li><b>Change in takings: {Words.Money(report.RevenueChange, currency)}</b></li>
              </ul>
              {report.Warnings.Select(warning => Html.Of($"""<p class="status warn">{warning}</p>"""))}
              {next}
            </section>
            """;
        return Layout.Show(request, title, body);

        Html Item(string name, SalesCount sales) =>
            $"<li>{name}: {Words.Count(sales.Count, "sale")}, {Words.Money(sales.Revenue, currency)}</li>";
    }
}
