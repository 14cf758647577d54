using Sales.Import;
using Sales.Web.Dashboard;
using Sales.Web.Requests;

namespace Sales.Web.Uploads;

/// <summary>Loads an export in two steps: a dry run that shows its reading and its total, and then the owner's confirmation.</summary>
internal sealed class UploadPage
{
    public const string Path = "/dashboard/upload";

    private readonly PendingUploads _pending = new();

    public IEnumerable<Resource> Resources =>
    [
        new(Path, [], request => Task.FromResult(ShowForm(request)), DashboardPages.Refuse),
        new(Path, [], LoadAsync, DashboardPages.Refuse) { Writes = true },
    ];

    private static IResult ShowForm(SalesRequest request) => Layout.Show(request, "Load an export", $"{UploadForms.Drop(request)}");

    private static IResult ShowRefusal(SalesRequest request, Upload upload, SalesImportException refusal)
    {
        Html body = $"""
            <h1 class="notice">{upload.Name} was not loaded</h1>
            <p class="status warn lines" role="alert">{refusal.Phrase.ToString(UploadSettings.Word)}</p>
            {UploadForms.Settings(request, upload, refusal.Candidates)}
            """;
        return Layout.Show(request, "Not loaded", body, status: StatusCodes.Status422UnprocessableEntity);
    }

    private static IResult ShowDryRun(SalesRequest request, Upload upload, ImportReport report)
    {
        Html outcome = report.IsUnchanged
            ? Html.Of($"""<p class="status ok">The database holds all of this already.</p>""")
            : $"""
                <p>Nothing is stored yet. It has {Words.Count(report.Stored, "sale")} to store. {Effect(report)}</p>
                {UploadForms.Confirm(request, upload)}
                """;
        Html body = $"""
            <h1 class="notice">{upload.Name}</h1>
            {ReportCards.Render(report)}
            {Layout.Card("Confirm", null, outcome)}
            {UploadForms.Settings(request, upload, candidates: [])}
            """;
        return Layout.Show(request, "Check the reading", body);
    }

    private static string? Effect(ImportReport report) =>
        report.StoredSales.ToString() is [_, ..] effect ? $"Among the stored sales, this is what it would have done: {effect}" : null;

    private static async Task<IResult> ShowStoredAsync(SalesRequest request, Upload upload, ImportReport report)
    {
        int[] ids = [.. report.ImportIds];
        IQueryable<ImportRecord> imports = request.Db.Imports.Where(import => ids.Contains(import.Id));
        DateOnly? first = await imports.MinAsync(import => import.FirstDate, request.Cancellation);
        DateOnly? last = await imports.MaxAsync(import => import.LastDate, request.Cancellation);
        Link overview = request.Link.At(OverviewPage.Path);
        if (first is not null && last is not null)
        {
            overview = overview.Between(first.Value, last.Value);
        }

        Html body = $"""
            <h1 class="notice">Stored {Words.Count(report.Stored, "sale")} from {upload.Name}</h1>
            <div>{report.StoredSales.ToString()} <a class="button" href="{overview}">See these days</a>
              {ids.Select(id => UndoPage.Button(request, id))}
            </div>
            {ReportCards.Render(report)}
            """;
        return Layout.Show(request, "Stored", body);
    }

    private async Task<IResult> LoadAsync(SalesRequest request)
    {
        Upload upload = await UploadOfAsync(request);

        // A file that has only just arrived has not been shown yet.
        bool isConfirmed = request.Field(UploadForms.Confirmed) is not null && request.Form.Files.Count == 0;
        try
        {
            LoadOptions options = UploadSettings.LoadOptionsOf(request) with { DryRun = !isConfirmed };
            ImportReport report = await new InferringImporter(request.Db)
                .ImportAsync([upload.File], options, UploadSettings.InferenceOptionsOf(request), progress: null, request.Cancellation);
            if (!isConfirmed)
            {
                return ShowDryRun(request, upload, report);
            }

            _pending.Remove(upload);
            return await ShowStoredAsync(request, upload, report);
        }
        catch (SalesImportException refusal)
        {
            return ShowRefusal(request, upload, refusal);
        }
    }

    private async Task<Upload> UploadOfAsync(SalesRequest request)
    {
        DateTimeOffset now = request.Clock.GetUtcNow();
        if (request.Form.Files.GetFile(UploadForms.File) is { } file)
        {
            return await _pending.AddAsync(file, now, request.Cancellation);
        }

        return _pending.Find(request.Field(UploadForms.Ticket), now) ?? throw new RequestRefusedException(new(
            StatusCodes.Status410Gone,
            "There is no such file waiting.",
            "It has been stored already, or has waited too long. See the imports, or send it again."));
    }
}
