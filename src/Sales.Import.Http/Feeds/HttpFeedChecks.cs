using Sales.Import.Http.Pulling;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Feeds;

/// <summary>What a feed must be, whether it came from YAML or from C#.</summary>
internal static class HttpFeedChecks
{
    public static HttpFeed Checked(this HttpFeed feed, string name) =>
        (RequestFault(feed) ?? PagingFault(feed.Paging) ?? feed.Limits.Fault ?? ReadingFault(feed)) is { } fault
            ? throw new SalesImportException($"{name}: {fault}")
            : feed;

    public static bool IsHeader(string name)
    {
        using var request = new HttpRequestMessage();
        return request.Headers.TryAddWithoutValidation(name, "");
    }

    private static string? RequestFault(HttpFeed feed) => feed switch
    {
        { Url: "" } => "no url is given. Add an http: section with the API's url:, or use sales load for files.",
        _ when Urls.FaultOf(feed.Url, feed.Auth) is { } fault => fault,
        { Method.Method: not ("GET" or "POST") } => "the method is neither GET nor POST. Give one of them.",
        { Method.Method: "GET", Body: not null } => "a GET cannot have a body. Set method to POST, or use query.",
        _ when feed.Headers.Keys.Contains("Authorization", StringComparer.OrdinalIgnoreCase) =>
            "Authorization is among the headers, where it would not be kept secret. Use auth, as in auth: bearer:SHOP_TOKEN.",
        _ when feed.Headers.FirstOrDefault(IsUnsendable).Key is { } header =>
            $"the header {Wording.Quote(header)} cannot be sent. Keep to printable ASCII, and leave out Content-Type.",
        { ForEach.AtOnce: < 1 } => "at_once is below 1. Give 1 or more.",
        { Margin.TotalDays: < 0 or > 31 } => "margin_hours is out of range. Give 0 to 744.",
        { LookBackDays: < 0 or > 3660 } => "look_back_days is out of range. Give 0 to 3660.",
        { FinalAfterDays: { } days } when days <= feed.LookBackDays || days > 3660 =>
            "final_after_days must be above look_back_days, or the cache could hide a late sale, and at most 3660. Change it.",
        _ => RequestTemplate.FaultOf(feed),
    };

    private static bool IsUnsendable(KeyValuePair<string, string> header) =>
        !IsHeader(header.Key) || header.Value.AsSpan().ContainsAnyExceptInRange(' ', '~');

    private static string? PagingFault(Paging paging) => paging switch
    {
        { Style: PagingStyle.None } and not { Next: null, Parameter: null } =>
            "paging has no style. Give one of: link, next_url, cursor, page, offset.",
        { Style: PagingStyle.Cursor or PagingStyle.NextUrl, Next: null } =>
            "paging needs next. Give the path of the cursor or URL in an answer, as in next: meta.next_cursor.",
        { Style: PagingStyle.Cursor or PagingStyle.Page or PagingStyle.Offset, Parameter: null } =>
            "paging needs parameter. Give the name under which a request says which page it wants, as in parameter: page.",
        { MaxPages: < 1 } => "max_pages is below 1. Give 1 or more.",
        _ => null,
    };

    private static string? ReadingFault(HttpFeed feed) => feed switch
    {
        { Returns: not null, Lines: null } => "returns is given without lines. Add the path of an order's line items.",
        { MinorDigits: < 0 or > 9 } or { MinorDigits: not null, MinorUnits: false } =>
            "minor_digits goes with minor_units: true, and is from 0 to 9. Change one of them.",
        { Mapping.Columns.TimeZone: not [] } => "a pull has one time zone. Take time_zone out of columns, and set it for the mapping.",
        { Mapping.Columns.Date: [] } when feed.Margin > TimeSpan.Zero || !new RequestTemplate(feed).NamesOneDate =>
            "nothing says which day a sale is of. Under columns, add date: and its path.",
        { Lines: not null, Mapping.Columns: { Id: not [], Receipt: [] } } =>
            "a line's id may be unique only within its order. Under columns, add the order's id, as in receipt: order.id.",
        { Lines: not null } when feed.Mapping.Columns.Id.Any(id => id.StartsWith(Column.OrderPrefix, StringComparison.Ordinal)) =>
            "id is the order's, so all but one of its lines would be dropped as repeats. Give the line's own id, or none.",
        _ => null,
    };
}
