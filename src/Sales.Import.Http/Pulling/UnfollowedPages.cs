using System.Globalization;

namespace Sales.Import.Http.Pulling;

/// <summary>Catches paging that a mapping lacks or misspells, which would otherwise pass the first page off as the whole day.</summary>
internal static class UnfollowedPages
{
    private const string Numbered = "Under paging, set style to page or offset, and parameter to the name that the API gives it.";

    private static readonly string[] PageCountHeaders = ["X-WP-TotalPages", "X-Total-Pages", "X-Pagination-Page-Count"];
    private static readonly string[] RecordCountHeaders = ["X-WP-Total", "X-Total-Count", "X-Total", "X-Pagination-Total-Count"];
    private static readonly string[] PointerHeaders = ["X-Next-Page", "X-Next-Cursor", "X-Next-Page-Token", "Toast-Next-Page-Token"];

    /// <summary>What says that a first page is not the last, and what to set. Null if nothing does.</summary>
    public static string? FaultOf(Page page)
    {
        if (LinkHeader.NextIn(page.Answer) is not null)
        {
            return Fault("its Link header", "Under paging, set style: link.");
        }

        if (MorePages.SignIn(page.Root, page.Count) is { } sign)
        {
            return Fault(page.Excerpt(sign.Path), page.Excerpt(RemedyFor(sign)));
        }

        string? header = Array.Find(PageCountHeaders, name => NumberIn(page, name) > 1)
            ?? Array.Find(RecordCountHeaders, name => NumberIn(page, name) > page.Count)
            ?? Array.Find(PointerHeaders, name => page.Answer.Header(name) is [{ Length: > 0 }, ..]);
        return header is null ? null : Fault($"its {header} header", Numbered);
    }

    private static string Fault(string sign, string remedy) => $"points to more in {sign}, which the mapping does not follow. {remedy}";

    private static string RemedyFor(SignOfMore sign) => sign switch
    {
        { Setting: "more" } when sign.Path.EndsWith(".hasNextPage", StringComparison.Ordinal) =>
            $"Under paging, set style: cursor, more: {sign.Path}, next: {sign.Path.Replace(".hasNextPage", ".endCursor")} " +
            "and parameter: variables.after.",
        { Setting: "more" } => $"Under paging, set more: {sign.Path}, and the style and parameter that the API takes.",
        { Setting: "next" } => $"Under paging, set next: {sign.Path}, and style to next_url, or to cursor with its parameter.",
        { Setting: "total" } => $"{Numbered} Set total: {sign.Path} too.",
        _ => Numbered,
    };

    private static long? NumberIn(Page page, string header) =>
        long.TryParse(page.Answer.Header(header).FirstOrDefault(), CultureInfo.InvariantCulture, out long number) ? number : null;
}
