using Sales.Import.Http.Credentials;
using Sales.Import.Http.Pulling;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Feeds;

/// <summary>What a feed must be, whether it came from YAML or from C#.</summary>
internal static class HttpFeedChecks
{
    public static HttpFeed Checked(this HttpFeed feed, string name)
    {
        // The shop's own address is known only when the pull starts, and is checked then.
        HttpFeed addressed = feed with { Url = Urls.WithAddress(feed.Url, _ => "https://shop.example") };
        string? fault = RequestFault(addressed)
            ?? OAuthFault(addressed)
            ?? PagingFault(feed.Paging)
            ?? feed.Limits.Fault
            ?? ReadingFault(addressed)
            ?? NestingChecks.FaultOf(feed.NestedMapping);
        return fault is null ? feed : throw new SalesImportException($"{name}: {fault}");
    }

    public static bool IsHeader(string name)
    {
        using var request = new HttpRequestMessage();
        return request.Headers.TryAddWithoutValidation(name, "");
    }

    private static string? RequestFault(HttpFeed feed) => feed switch
    {
        { Url: "" } => "no url is given. Add an http: section with the API's url:, or use sales load for files.",
        _ when Urls.FaultOf(feed.Url, hasCredential: feed.Auth is not null || feed.OAuth is not null) is { } fault => fault,
        { Method.Method: not ("GET" or "POST") } => "the method is neither GET nor POST. Give one of them.",
        { Method.Method: "GET" } when feed.HasBody => "a GET cannot have a body. Set method to POST, or use query.",
        { GraphQl: { } query } when query.Contains("first:") && !query.Contains("hasNextPage") =>
            "the graphql could be cut short unnoticed. Beside each list with first:, ask for pageInfo { hasNextPage endCursor }.",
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

    private static string? OAuthFault(HttpFeed feed) => feed.OAuth switch
    {
        null => null,
        { TokenUrl: var url } when url == "" || !Uri.TryCreate(new(feed.Url), url, out _) =>
            "oauth needs token_url. Give the address that issues tokens, or its path on the API's own server.",
        { TokenUrl: var url } when Urls.FaultOf(new Uri(new(feed.Url), url).AbsoluteUri, hasCredential: true) is { } fault =>
            $"in token_url, {fault}",

        // The text is not quoted, as the likeliest mistake is a secret in place of its variable.
        var oauth when !oauth.Variables.All(HttpAuth.IsVariable) =>
            "client_id, client_secret, refresh_token and assertion each take the name, in capitals, of an environment variable.",
        { RefreshTokenVariable: not null, AssertionVariable: not null } => "oauth has both refresh_token and assertion. Give one of them.",
        var oauth when LacksClient(oauth) =>
            "oauth needs client_id and client_secret. Give the names of the variables that hold them.",
        _ when feed.Auth?.Scheme == AuthScheme.Basic => "a token cannot be sent by basic auth. Leave auth out, or name a header.",
        _ => null,
    };

    private static bool LacksClient(HttpOAuth oauth)
    {
        bool isClientGrant = oauth is { RefreshTokenVariable: null, AssertionVariable: null };
        bool hasClient = oauth is { ClientIdVariable: not null, ClientSecretVariable: not null };
        return (isClientGrant || oauth.UsesBasicAuth) && !hasClient;
    }

    private static bool IsUnsendable(KeyValuePair<string, string> header) =>
        !IsHeader(header.Key) || !Secrets.FitsHeader(header.Value);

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
        { Mapping.Columns.TimeZone: not [] } => "a pull has one time zone. Take time_zone out of columns, and set it for the mapping.",
        { Mapping.Columns.Date: [] } when !AsksForExactlyOneDay(feed) =>
            "nothing says which day a sale is of. Under columns, add date: and its path.",
        { FiltersOnChange: true, RecordId: null } or { FiltersOnChange: false, RecordId: not null } =>
            "filters_on_change and record_id go together. Add the one that is missing.",
        { FiltersOnChange: true } when new RequestTemplate(feed).NamesOneDate =>
            "filters_on_change asks for all that changed since a time, and {date} names a single day. Use {start}.",
        { FiltersOnChange: true, FinalAfterDays: not null } => "under filters_on_change no answer is final. Take out final_after_days.",
        _ => null,
    };

    private static bool AsksForExactlyOneDay(HttpFeed feed) => new RequestTemplate(feed).NamesOneDate
        && feed.Margin == TimeSpan.Zero
        && (feed.Mapping.DayStarts ?? TimeOnly.MinValue) == TimeOnly.MinValue;
}
