using Sales.Import.Mapped;

namespace Sales.Import.Http.Feeds;

/// <summary>The keys of a mapping's <c>http</c> section.</summary>
internal static class HttpFeedYaml
{
    public static HttpFeed Read(Mapping mapping, YamlSection yaml)
    {
        var usual = new HttpFeed { Mapping = mapping, Url = yaml.Text("url") ?? "" };
        return yaml.Finish(usual with
        {
            Method = Method(yaml),
            Query = yaml.Section("query").Lists(),
            Headers = yaml.Section("headers").Lists().ToDictionary(header => header.Key, header => string.Join(", ", header.Value)),
            Body = yaml.Text("body"),
            Auth = yaml.Text("auth") is { } auth ? HttpAuth.Parse(auth) : null,
            GraphQl = yaml.Text("graphql"),
            OAuth = OAuth(yaml.Section("oauth")),
            FiltersOnChange = yaml.Flag("filters_on_change"),
            RecordId = yaml.Text("record_id"),
            KeepRecords = [.. yaml.Sections("keep_records").Select(kind => kind.Lists())],
            ForEach = ForEach(yaml.Section("for_each")),
            Records = yaml.Text("records"),
            Lines = yaml.Text("lines"),
            Returns = yaml.Text("returns"),
            AmountRefund = yaml.Text("amount_refund"),
            OmitsEmpty = yaml.Flag("omits_empty"),
            Errors = yaml.List("errors") is { Length: > 0 } errors ? errors : usual.Errors,
            MinorUnits = yaml.Flag("minor_units"),
            MinorDigits = yaml.Whole("minor_digits"),
            Paging = Paging(yaml.Section("paging"), usual.Paging),
            Limits = Limits(yaml.Section("limits"), usual.Limits),

            // The cap only keeps a huge number from overflowing before the checks can refuse it.
            Margin = TimeSpan.FromHours(Math.Min(yaml.Whole("margin_hours") ?? 0, short.MaxValue)),
            LookBackDays = yaml.Whole("look_back_days") ?? usual.LookBackDays,
            FinalAfterDays = yaml.Whole("final_after_days"),
        });
    }

    private static HttpOAuth? OAuth(YamlSection yaml)
    {
        var absent = new HttpOAuth { TokenUrl = "" };
        HttpOAuth oauth = yaml.Finish(new HttpOAuth
        {
            TokenUrl = yaml.Text("token_url") ?? absent.TokenUrl,
            ClientIdVariable = yaml.Text("client_id"),
            ClientSecretVariable = yaml.Text("client_secret"),
            RefreshTokenVariable = yaml.Text("refresh_token"),
            AssertionVariable = yaml.Text("assertion"),
            Scope = yaml.Text("scope"),
            UsesBasicAuth = yaml.Flag("basic_auth"),
        });
        return oauth == absent ? null : oauth;
    }

    private static ForEach? ForEach(YamlSection yaml)
    {
        var each = new ForEach { Values = yaml.List("values"), Variable = yaml.Text("variable"), AtOnce = yaml.Whole("at_once") ?? 1 };
        return yaml.Finish(each is { Values: [], Variable: null } ? null : each);
    }

    private static Paging Paging(YamlSection yaml, Paging usual) => yaml.Finish(new Paging
    {
        Style = yaml.Choice<PagingStyle>("style") ?? usual.Style,
        Next = yaml.Text("next"),
        Parameter = yaml.Text("parameter"),
        InQuery = yaml.Flag("in_query"),
        First = yaml.Whole("first"),
        More = yaml.Text("more"),
        Total = yaml.Text("total"),
        MaxPages = yaml.Whole("max_pages") ?? usual.MaxPages,
    });

    private static HttpLimits Limits(YamlSection yaml, HttpLimits usual) => yaml.Finish(new HttpLimits
    {
        Timeout = yaml.Seconds("timeout_seconds") ?? usual.Timeout,
        Retries = yaml.Whole("retries") ?? usual.Retries,
        LongestWait = yaml.Seconds("longest_wait_seconds") ?? usual.LongestWait,
        RequestsPerMinute = yaml.Number("requests_per_minute"),
        ResetInMilliseconds = yaml.Flag("reset_in_milliseconds"),
        MaxPageMegabytes = yaml.Whole("max_page_megabytes") ?? usual.MaxPageMegabytes,
    });

    private static HttpMethod? Method(YamlSection yaml) => yaml.Value<bool>("method", "GET or POST", IsPost) switch
    {
        true => HttpMethod.Post,
        false => HttpMethod.Get,
        null => null,
    };

    private static bool? IsPost(string method) => method.ToUpperInvariant() switch
    {
        "POST" => true,
        "GET" => false,
        _ => null,
    };

    private static TimeSpan? Seconds(this YamlSection yaml, string key) =>
        yaml.Whole(key) is { } count ? TimeSpan.FromSeconds(count) : null;
}
