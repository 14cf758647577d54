using System.Net;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Sales.Web.Hosting;

/// <summary>An address to listen on. Kestrel would take any name but localhost to mean every network, so no other is accepted.</summary>
/// <param name="Url">The address as it was given.</param>
/// <param name="Ip">The IP address, or null for localhost.</param>
/// <param name="Port">The port, or 0 for any that is free.</param>
internal sealed record ListenAddress(string Url, IPAddress? Ip, int Port)
{
    public bool IsLoopback => Ip is null || IPAddress.IsLoopback(Ip);

    public static ListenAddress Parse(string url)
    {
        if (Uri.TryCreate(url, UriKind.Absolute, out Uri? uri) && uri is { Scheme: "http", PathAndQuery: "/", UserInfo: "" })
        {
            if (uri.Host == "localhost")
            {
                return new(url, Ip: null, uri.Port);
            }

            if (IPAddress.TryParse(uri.Host, out IPAddress? ip))
            {
                return new(url, ip, uri.Port);
            }
        }

        throw new SalesException(
            $"Cannot listen on '{url}'. Give http://, localhost or an IP address, and a port, such as {SalesServer.DefaultUrl}, "
            + "or http://0.0.0.0:5080 for every network. For HTTPS, put a proxy in front.");
    }

    public void AddTo(KestrelServerOptions kestrel)
    {
        // Localhost is two addresses, which cannot be promised the same free port.
        if (Ip is null && Port != 0)
        {
            kestrel.ListenLocalhost(Port);
        }
        else
        {
            kestrel.Listen(Ip ?? IPAddress.Loopback, Port);
        }
    }
}
