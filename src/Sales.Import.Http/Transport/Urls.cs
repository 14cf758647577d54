namespace Sales.Import.Http.Transport;

/// <summary>Checks, shows and alters URLs, any of which may hold a secret.</summary>
internal static class Urls
{
    /// <summary>What is wrong with a URL that a user gave. It is never quoted, as it may hold a secret.</summary>
    public static string? FaultOf(string text, bool hasCredential)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out Uri? url) || url.Scheme is not ("http" or "https"))
        {
            return "the url cannot be read. Give a whole one, starting with https://.";
        }

        if (url.UserInfo != "")
        {
            return "the url holds a user or a password. Put them in environment variables, and give auth as basic:USER:PASSWORD.";
        }

        bool isExposed = hasCredential && url is { Scheme: "http", IsLoopback: false };
        return isExposed ? "a credential would travel unencrypted. Give an https:// url." : null;
    }

    /// <summary>Puts the shop's own address in place of a <c>${VARIABLE}</c> at the start of a URL.</summary>
    /// <exception cref="SalesImportException">The variable is not set.</exception>
    public static string WithAddress(string url, Func<string, string?> variables)
    {
        int end = url.IndexOf('}');
        if (!url.StartsWith("${", StringComparison.Ordinal) || end < 0)
        {
            return url;
        }

        string variable = url[2..end];
        if (variables(variable)?.Trim().TrimEnd('/') is not { Length: > 0 } address)
        {
            throw new SalesImportException(
                $"The environment variable {variable} is not set.", "Set it to the shop's address, as in https://shop.example.");
        }

        string scheme = address.Contains("://", StringComparison.Ordinal) ? "" : "https://";
        return scheme + address + url[(end + 1)..];
    }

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
