using Sales.Web.Uploads;

namespace Sales.Web.Dashboard;

/// <summary>The files behind the figures, and the lines of them that were rejected.</summary>
internal static class ImportsPage
{
    public const string Path = "/dashboard/imports";

    private const int MostRows = 100;

    public static QueryParameter Thorough { get; } = new("thorough", null, "Also compare the sources and the summaries with the sales.");

    public static async Task<Html> RenderAsync(View view)
    {
        List<RejectedLine> rejected = await view.Db.RejectedLinesBetween(view.First, view.Last).AsNoTracking()
            .Include(line => line.Import).OrderBy(line => line.Id).Take(MostRows + 1).ToListAsync(view.Cancellation);
        List<ImportRecord> files = await Files(view).Take(MostRows + 1).ToListAsync(view.Cancellation);
        Html lineHeadings = $"""<th>File</th><th class="n">Line</th><th>Date</th><th>What is wrong</th>""";
        Html fileHeadings = $"""
            <th>File</th><th>Dates</th><th>Imported (UTC)</th><th class="n">Read</th><th class="n">Stored</th>
            <th class="n">Duplicates</th><th class="n">Skipped</th><th class="n">Rejected</th><th class="n">Repaired</th>
            """;
        Health health = await Health.LoadAsync(view);
        return $"""
            {health.Card()}
            {List("Rejected lines", lineHeadings, rejected.ConvertAll(Row), "sales rejects")}
            {List("Imported files", fileHeadings, files.ConvertAll(file => Row(view, file)), "sales imports")}
            """;
    }

    /// <summary>The files that cover any of a page's dates, newest first.</summary>
    public static IQueryable<ImportRecord> Files(View view) => view.Db.Imports.AsNoTracking()
        .Where(import => import.FirstDate == null || (import.FirstDate <= view.Last && import.LastDate >= view.First))
        .OrderByDescending(import => import.Id);

    private static Html? List(string title, Html headings, List<Html> rows, string command)
    {
        if (rows is [])
        {
            return null;
        }

        Html cutShort = $"""<span class="muted">Only {MostRows} are shown. <code>{command}</code> lists them all.</span>""";
        return Layout.Card(title, Html.If(rows.Count > MostRows, cutShort), Layout.Table(title, headings, rows.Take(MostRows)));
    }

    private static Html Row(RejectedLine line) => $"""
        <tr>
          <td>{line.Import.FileName}</td>
          <td class="n">{Words.Number(line.Line)}</td>
          <td>{(line.BusinessDate is { } date ? Words.Date(date) : Words.Nothing)}</td>
          <td class="prose">{line.Reason}<pre>{line.Text}</pre></td>
        </tr>
        """;

    private static Html Row(View view, ImportRecord file)
    {
        long[] counts = [file.Read, file.Stored, file.Duplicates, file.Skipped, file.Rejected, file.Repaired];
        Html? tag = Html.If(file.IsReplaced, $"""<span class="tag">{(file.UndoneAt is null ? "Replaced" : "Undone")}</span>""");
        Html? undo = Html.If(view.Request.Options.AllowUploads && file.UndoneAt is null, UndoPage.Button(view.Request, file.Id));
        return $"""
            <tr>
              <td>{file.FileName} <small>{file.Source}, import {file.Id}</small> {tag}{undo}</td>
              <td>{(file is { FirstDate: { } first, LastDate: { } last } ? Words.Dates(first, last) : Words.Nothing)}</td>
              <td>{Words.Time(file.ImportedAt, "d MMM yyyy HH:mm")}</td>
              {counts.Select(count => Html.Of($"""<td class="n">{Words.Number(count)}</td>"""))}
            </tr>
            """;
    }
}
