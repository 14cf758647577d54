namespace Sales.Import.Http.Transport;

internal static class Urls
{
    /// <summary>What is wrong with a URL that a user gave. It is never quoted, as it may hold a secret.</summary>
    public static string? FaultOf(string text, HttpAuth? auth) =>
        !Uri.TryCreate(text, UriKind.Absolute, out Uri? url) || url.Scheme is not ("http" or "https")
            ? "the url cannot be read. Give a whole one, starting with https://."
        : url.UserInfo != ""
            ? "the url holds a user or a password. Put them in environment variables, and give auth as basic:USER:PASSWORD."
        : auth is not null && url is { Scheme: "http", IsLoopback: false } ? "a credential would travel unencrypted. Give an https:// url."
        : null;

    /// <summary>A URL as messages show it: without its query, which may hold a key, a signature or a cursor.</summary>
    public static string Shown(this Uri url) => url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

    public static bool SharesOriginWith(this Uri url, Uri other) =>
        (url.Scheme, url.IdnHost, url.Port) == (other.Scheme, other.IdnHost, other.Port);

    public static IEnumerable<string> Parameters(this Uri url) =>
        url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Sets a parameter to some values, or with none removes it. The others stay as they were written.</summary>
    public static Uri With(this Uri url, string name, params IEnumerable<string> values)
    {
        string query = string.Join('&', url.Parameters()
            .Where(pair => Uri.UnescapeDataString(pair.Split('=')[0]) != name)
            .Concat(values.Select(value => $"{Uri.EscapeDataString(name)}={Uri.EscapeDataString(value)}")));
        return new(url.GetLeftPart(UriPartial.Path) + (query == "" ? "" : $"?{query}"));
    }
}
