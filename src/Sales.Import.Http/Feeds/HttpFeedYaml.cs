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
            Method = yaml.Value<bool>("method", "GET or POST", IsPost) is { } isPost ? isPost ? HttpMethod.Post : HttpMethod.Get : null,
            Query = yaml.Section("query").Lists(),
            Headers = yaml.Section("headers").Lists().ToDictionary(header => header.Key, header => string.Join(", ", header.Value)),
            Body = yaml.Text("body"),
            Auth = yaml.Text("auth") is { } auth ? HttpAuth.Parse(auth) : null,
            ForEach = ForEach(yaml.Section("for_each")),
            Records = yaml.Text("records"),
            Lines = yaml.Text("lines"),
            Returns = yaml.Text("returns"),
            OmitsEmpty = yaml.IsOn("omits_empty"),
            Errors = yaml.List("errors") is [_, ..] errors ? errors : usual.Errors,
            MinorUnits = yaml.IsOn("minor_units"),
            MinorDigits = yaml.Whole("minor_digits"),
            Paging = Paging(yaml.Section("paging"), usual.Paging),
            Limits = Limits(yaml.Section("limits"), usual.Limits),
            Margin = TimeSpan.FromHours(Math.Min(yaml.Whole("margin_hours") ?? 0, short.MaxValue)),
            LookBackDays = yaml.Whole("look_back_days") ?? usual.LookBackDays,
            FinalAfterDays = yaml.Whole("final_after_days"),
        });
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
        InQuery = yaml.IsOn("in_query"),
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
        ResetInMilliseconds = yaml.IsOn("reset_in_milliseconds"),
        MaxPageMegabytes = yaml.Whole("max_page_megabytes") ?? usual.MaxPageMegabytes,
    });

    private static bool? IsPost(string method) => method.ToUpperInvariant() switch { "POST" => true, "GET" => false, _ => null };

    private static TimeSpan? Seconds(this YamlSection yaml, string key) =>
        yaml.Whole(key) is { } count ? TimeSpan.FromSeconds(count) : null;

    private static bool IsOn(this YamlSection yaml, string key) =>
        yaml.Value<bool>(key, "true or false", text => bool.TryParse(text, out bool isOn) ? isOn : null) ?? false;
}
