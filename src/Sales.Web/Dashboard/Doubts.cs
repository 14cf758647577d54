using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>The reasons why a page's figures may not be what they seem: a filter that matches nothing, and what a check finds.</summary>
internal static class Doubts
{
    private const int MostShown = 3;

    public static async Task<Html> RenderAsync(View view)
    {
        IReadOnlyList<Notice> notices = await SalesQuery.OfSales().WithFilter(view.Filter).NoticesAsync(view.Db, view.Cancellation);
        IEnumerable<Html> slips = notices.OfType<UnmatchedValue>().Select(unmatched => Slip(view, unmatched));

        bool isThorough = view.Request.IsOn(ImportsPage.Thorough.Name);
        IEnumerable<Finding> found = await FindingsAsync(view, isThorough);
        Html[] findings = [.. found.Select(Row)];
        Html rest = $"""
            <details class="more"><summary>{Words.Count(findings.Length - MostShown, "more finding")}</summary>
              {findings.Skip(MostShown)}
            </details>
            """;
        Html allClear = $"""<p class="status ok">A thorough check of these dates found nothing missing or in doubt.</p>""";
        return $"""
            {slips}
            {findings.Take(MostShown)}
            {Html.If(findings.Length > MostShown, rest)}
            {Html.If(isThorough && findings is [], allClear)}
            """;
    }

    private static Html Slip(View view, UnmatchedValue unmatched)
    {
        Html offer = $"";
        if (unmatched.Nearest is { } nearest)
        {
            var values = view.Here.Values.Select(pair => (pair.Name, Mend(pair.Name, pair.Value, nearest)));
            Link mended = view.Here with { Values = [.. values] };
            offer = $"""Did you mean <a href="{mended}">{nearest}</a>?""";
        }

        return $"""<p class="status warn" role="status">No {unmatched.Facet.Name} matches ‘{unmatched.Value}’. {offer}</p>""";

        string Mend(string parameter, string text, string value)
        {
            bool isItsCondition = parameter == "where" && text.StartsWith(unmatched.Facet.Name, StringComparison.OrdinalIgnoreCase);
            bool isItsFilter = isItsCondition || parameter == unmatched.Facet.Name;
            return isItsFilter && text.EndsWith(unmatched.Value, StringComparison.Ordinal) ? text[..^unmatched.Value.Length] + value : text;
        }
    }

    private static Html Row(Finding finding) =>
        $"""<p class="status warn finding"><b>{finding.Message}</b> {finding.Remedy.ToCommandLine()}</p>""";

    private static async Task<IEnumerable<Finding>> FindingsAsync(View view, bool isThorough)
    {
        if (view.First > view.Last)
        {
            return [];
        }

        var options = new CheckOptions { From = view.First, To = view.Last, IsThorough = isThorough, Clock = view.Request.Clock };
        IReadOnlyList<Finding> findings = (await view.Db.CheckAsync(options, view.Cancellation)).Findings;
        if (findings.Count == 0 || view.Filter is { StoreNames: null, PostcodePattern: null })
        {
            return findings;
        }

        HashSet<string> shown = await StoresShownAsync(view);
        return findings.Where(finding => finding.Stores.Count == 0 || finding.Stores.Any(shown.Contains));
    }

    // The dates are left open, as a store that is missing from them is the very thing that a finding reports.
    private static async Task<HashSet<string>> StoresShownAsync(View view)
    {
        SalesQuery query = SalesQuery.Of(Measure.Count).By(Dimension.Store).WithoutNotices();
        if (view.Filter.StoreNames is { } names)
        {
            query = query.WithStoreNames(names);
        }

        if (view.Filter.PostcodePattern is { } pattern)
        {
            query = query.WithPostcodePattern(pattern);
        }

        SalesTable stores = await query.RunAsync(view.Db, view.Cancellation);
        return [.. stores.Select(row => row.Store)];
    }
}
