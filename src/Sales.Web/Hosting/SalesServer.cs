using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Sales.Web.Dashboard;
using Sales.Web.Hosting;

namespace Sales.Web;

/// <summary>A web server that hosts the API and the dashboard alone, as <c>sales serve</c> does.</summary>
public sealed class SalesServer : IAsyncDisposable
{
    /// <summary>Where the server listens unless told otherwise.</summary>
    public const string DefaultUrl = "http://localhost:5080";

    /// <summary>The environment variable from which <c>sales serve</c> takes its token.</summary>
    public const string TokenVariable = "SALES_TOKEN";

    private readonly WebApplication _app;
    private readonly string _urls;

    /// <summary>Sets a server up. Nothing listens until <see cref="StartAsync"/>.</summary>
    /// <param name="database">Names a database that is up to date, as in <c>options.UseSalesSqlite("sales.db")</c>.</param>
    /// <param name="urls">The <c>http://</c> addresses to listen on, with semicolons between them.</param>
    /// <param name="token">A secret of at least 16 characters that every request must bring. Only loopback can do without.</param>
    /// <param name="options">The caps on requests, or null for the defaults.</param>
    /// <exception cref="SalesException">An address is malformed or needs a token, or the token is too short.</exception>
    public SalesServer(
        Action<DbContextOptionsBuilder> database, string urls = DefaultUrl, string? token = null, SalesWebOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(database);
        ArgumentNullException.ThrowIfNull(urls);
        _urls = urls;
        ListenAddress[] addresses = [.. urls.Split(';', StringSplitOptions.TrimEntries).Select(ListenAddress.Parse)];
        var guard = new AccessGuard(addresses, token);

        // An empty builder reads no settings file or environment variable, so nothing can add an address behind the guard's back.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            Array.ForEach(addresses, address => address.AddTo(kestrel));
        });
        builder.Services.AddRoutingCore().AddSalesDatabase(database);
        builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace).SetMinimumLevel(LogLevel.Warning)

            // These two would print, with a stack trace, faults that are reported in plain words anyway.
            .AddFilter("Microsoft.EntityFrameworkCore", LogLevel.None)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);

        _app = builder.Build();
        _app.Use(guard.InvokeAsync);
        _app.MapGet("/", () => Results.Redirect(OverviewPage.Path));
        _app.MapSales(options: options);
    }

    /// <summary>Starts to listen.</summary>
    /// <returns>The addresses, with the port that was chosen for any port 0.</returns>
    /// <exception cref="SalesException">An address is in use, or is not this machine's.</exception>
    public async Task<IReadOnlyList<string>> StartAsync(CancellationToken cancellationToken = default)
    {
        try
        {
            await _app.StartAsync(cancellationToken);
            return [.. _app.Urls];
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            throw new SalesException(
                $"Cannot listen on {_urls}: {fault.GetBaseException().Message}.", $"Give another with {new Setting("urls")}.", fault);
        }
    }

    /// <summary>Serves until the token is cancelled or the process is told to stop, then lets open requests finish.</summary>
    public Task WaitForShutdownAsync(CancellationToken cancellationToken = default) => _app.WaitForShutdownAsync(cancellationToken);

    /// <inheritdoc />
    public ValueTask DisposeAsync() => _app.DisposeAsync();
}
