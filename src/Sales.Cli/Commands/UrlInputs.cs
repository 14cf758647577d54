using Sales.Cli.Printing;
using Sales.Import;
using Sales.Import.Http;

namespace Sales.Cli.Commands;

/// <summary>Lets a file be given as a URL. Sales.Import.Http is loaded only if one is.</summary>
internal sealed class UrlInputs
{
    private readonly CacheInputs _cache = new();
    private readonly Option<string?> _auth = Inputs.Text(
        "--auth", "scheme", "For URLs: bearer:VAR, basic:VAR:VAR, header:NAME:VAR or query:NAME:VAR, each VAR an environment variable.");

    public IEnumerable<Option> All => [_auth, .. _cache.All];

    public static bool IsUrl(string? place) =>
        place is not null
        && (place.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
            || place.StartsWith("https://", StringComparison.OrdinalIgnoreCase));

    /// <summary>Gives the file at each path or URL, or null for null, and what to dispose once they have been read.</summary>
    public (FeedFile?[] Files, IDisposable? Client) Open(string?[] places, ParseResult parsed, Terminal terminal)
    {
        if (places.Any(IsUrl))
        {
            return OpenUrls(places, parsed, terminal);
        }

        if (parsed.GetValue(_auth) is not null || _cache.AreGiven(parsed))
        {
            throw new UsageException("--auth and the cache are for URLs, and no file is one. Leave them out.");
        }

        return (Array.ConvertAll(places, AtPath), null);
    }

    private static FeedFile? AtPath(string? path) => path is null ? null : FeedFile.FromPath(path);

    private static string? OriginOf(string? url) =>
        Uri.TryCreate(url, UriKind.Absolute, out Uri? uri) ? $"{uri.Scheme} {uri.Authority}" : null;

    private (FeedFile?[] Files, IDisposable? Client) OpenUrls(string?[] places, ParseResult parsed, Terminal terminal)
    {
        HttpAuth? auth = parsed.GetValue(_auth) is { } text ? HttpAuth.Parse(text) : null;
        if (auth is not null && places.Where(IsUrl).Select(OriginOf).Distinct().Count() > 1)
        {
            throw new UsageException("--auth would send one credential to several servers. Keep the URLs on one server.");
        }

        HttpFeedClient client = _cache.OpenClient(parsed, terminal);
        return (Array.ConvertAll(places, place => IsUrl(place) ? client.FileAt(place!, auth) : AtPath(place)), client);
    }
}
