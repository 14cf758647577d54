using System.Text.RegularExpressions;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Pulling;

/// <summary>Reads the <c>Link</c> header of RFC 8288.</summary>
internal static partial class LinkHeader
{
    public static string? NextIn(Answer answer) => answer.Header("Link")
        .SelectMany(header => Link().Matches(header))
        .FirstOrDefault(link => link.Groups["rel"].Value.Split(' ').Contains("next", StringComparer.OrdinalIgnoreCase))
        ?.Groups["url"].Value;

    [GeneratedRegex("""<(?<url>[^>]*)>[^<]*?;\s*rel\s*=\s*("(?<rel>[^"]*)"|(?<rel>[^\s;,]+))""", RegexOptions.IgnoreCase)]
    private static partial Regex Link();
}
