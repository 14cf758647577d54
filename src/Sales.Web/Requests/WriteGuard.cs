using System.Net;

namespace Sales.Web.Requests;

/// <summary>Decides whose forms may change the database: those of our own pages, sent by a known user or from this machine.</summary>
internal static class WriteGuard
{
    private static readonly string[] HeadersOfProxies = ["Forwarded", "X-Forwarded-For", "X-Real-IP", "X-Original-For", "Via"];

    public static void Check(HttpContext context)
    {
        if (!IsFromOurOwnPage(context.Request))
        {
            throw Forbidden("The form came from another site.", "Open the dashboard itself, and send it from there.");
        }

        if (context.User.Identity?.IsAuthenticated != true && !IsFromThisMachine(context))
        {
            throw Forbidden("You are not signed in.", "Changes from another machine need authentication. Sign in, and try again.");
        }
    }

    public static bool NamesThisMachine(HostString host) => host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host.Host, out IPAddress? address) && IPAddress.IsLoopback(address));

    // No page can forge either header. Browsers send the first only over HTTPS and to loopback.
    private static bool IsFromOurOwnPage(HttpRequest request)
    {
        if (request.Headers.TryGetValue("Sec-Fetch-Site", out var site))
        {
            return site == "same-origin";
        }

        return Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out Uri? origin)
            && origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase);
    }

    // A proxy on this machine speaks for others, and any site can point its own name at loopback.
    private static bool IsFromThisMachine(HttpContext context) =>
        context.Connection.RemoteIpAddress is { } client
        && IPAddress.IsLoopback(client)
        && NamesThisMachine(context.Request.Host)
        && !HeadersOfProxies.Any(context.Request.Headers.ContainsKey);

    private static RequestRefusedException Forbidden(string title, string detail) =>
        new(new(StatusCodes.Status403Forbidden, title, detail));
}
