namespace Sales.Web.Dashboard;

/// <summary>Whether the figures of a page's dates are complete. No other filter narrows it.</summary>
internal sealed class Health(View view, IReadOnlyList<DateOnly> missing, long rejected, ImportRecord? latest)
{
    private const int MostGaps = 8;

    public static async Task<Health> LoadAsync(View view) => new(
        view,
        await view.Db.DatesWithNoImportAsync(view.First, view.Last, view.Cancellation),
        await view.Db.RejectedLinesBetween(view.First, view.Last).LongCountAsync(view.Cancellation),
        await ImportsPage.Files(view).FirstOrDefaultAsync(import => import.UndoneAt == null, view.Cancellation));

    /// <summary>A line for the top of a page, since a missing day looks just like a bad week.</summary>
    public Html? Warning() => Html.If(missing is not [], $"""
        <p class="status warn">
          These figures leave out <a href="{view.Link.At(ImportsPage.Path)}">{Words.Count(missing.Count, "day")} with no import</a>.
        </p>
        """);

    public Html Card()
    {
        Html imports = $"""<a href="{view.Link.At(ImportsPage.Path)}">All imports</a>""";
        Html days = missing is []
            ? Html.Of($"""<p class="status ok">Every day has been imported.</p>""")
            : $"""<p class="status warn"><b>{Words.Count(missing.Count, "missing day")}:</b> {Gaps()}</p>""";
        Html lines = rejected == 0
            ? Html.Of($"""<p class="status ok">No lines were rejected.</p>""")
            : $"""<p class="status warn"><b>{Words.Count(rejected, "rejected line")}</b>, left out of the figures.</p>""";
        string when = Words.Time(latest?.ImportedAt, "d MMM yyyy 'at' HH:mm");
        Html? last = Html.If(latest is not null, $"""<p class="muted">Last import: {when} UTC.</p>""");
        Html check = $"""<a href="{view.Link.With(ImportsPage.Thorough.Name, "true")}">Look for doubled sales too</a>""";
        return Layout.Card("Import health", view.Link.Path == ImportsPage.Path ? check : imports, $"{days}{lines}{last}");
    }

    // Dates in an unbroken run are all the same distance from their place in the list.
    private string Gaps()
    {
        string[] runs =
        [
            .. missing.Index().GroupBy(day => day.Item.DayNumber - day.Index, day => day.Item)
                .Select(run => Words.Dates(run.First(), run.Last())),
        ];
        string listed = string.Join(", ", runs.Take(MostGaps));
        return runs.Length > MostGaps ? $"{listed} and {Words.Count(runs.Length - MostGaps, "more gap")}" : listed;
    }
}
