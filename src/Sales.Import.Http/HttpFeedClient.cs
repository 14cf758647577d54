using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Sales.Import.Http.Credentials;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http;

/// <summary>The way to the network, for pulls and for files at URLs. It is safe to share between threads.</summary>
public sealed class HttpFeedClient : IDisposable
{
    /// <summary>The name of the <see cref="Meter"/> that publishes the traffic, and of the factory's <see cref="HttpClient"/>.</summary>
    public const string MeterName = "Sales.Import.Http";

    private readonly ServiceProvider? _ownServices;
    private readonly IHttpClientFactory _clients;
    private readonly Instruments _instruments;
    private readonly ILogger _logger;
    private readonly RefreshTokens _refreshTokens;

    /// <summary>Makes a client for an app without dependency injection. One with it calls <c>AddSalesHttp</c>.</summary>
    /// <param name="options">The cache, the variables and the clock.</param>
    /// <param name="logger">Hears of each retry and each long wait.</param>
    public HttpFeedClient(HttpFeedClientOptions? options = null, ILogger? logger = null)
        : this(new ServiceCollection().AddSalesHttp().Services.BuildServiceProvider(), options ?? new(), logger, ownsServices: true)
    {
    }

    internal HttpFeedClient(IServiceProvider services, HttpFeedClientOptions options, ILogger? logger, bool ownsServices)
    {
        Options = options;
        _logger = logger ?? NullLogger.Instance;
        _ownServices = ownsServices ? (ServiceProvider)services : null;
        _refreshTokens = new(options, _logger);
        _clients = services.GetRequiredService<IHttpClientFactory>();
        _instruments = new(services.GetRequiredService<IMeterFactory>().Create(MeterName));
    }

    internal HttpFeedClientOptions Options { get; }

    /// <summary>A file that an import downloads whole before it locks the database. Its name leaves out the URL's query.</summary>
    /// <param name="url">An http or https URL.</param>
    /// <param name="auth">The credential, which only that URL's origin gets.</param>
    /// <param name="limits">Time-outs and retries.</param>
    /// <exception cref="SalesImportException">The URL or the limits will not do.</exception>
    public FeedFile FileAt(string url, HttpAuth? auth = null, HttpLimits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(url);
        limits ??= new();
        if ((Urls.FaultOf(url, hasCredential: auth is not null) ?? limits.Fault) is { } fault)
        {
            throw new SalesImportException($"A file cannot be fetched: {fault}");
        }

        var address = new Uri(url);
        string name = Uri.UnescapeDataString(address.Segments[^1]).Trim('/');
        return new(string.IsNullOrWhiteSpace(name) ? address.Host : name, async cancellationToken =>
        {
            var credential = Credential.ForFile(address, auth, Options.Variables);
            Fetcher fetcher = Open(credential, limits, new TrafficCounter(_instruments, address.Host));
            using Answer answer = await fetcher.FetchAsync(new(HttpMethod.Get, address), cancellationToken).ConfigureAwait(false);
            await fetcher.KeepAsync(answer, cancellationToken).ConfigureAwait(false);
            return answer.TakeBody();
        });
    }

    /// <inheritdoc />
    public void Dispose() => _ownServices?.Dispose();

    /// <exception cref="SalesImportException">A variable that the feed's credential needs is not set.</exception>
    internal Fetcher Open(HttpFeed feed)
    {
        var credential = new Credential(new(feed.Url), feed.Headers, new Secrets());
        var traffic = new TrafficCounter(_instruments, credential.Home.Host);
        bool hasFixedToken = feed.Auth is not null && !string.IsNullOrWhiteSpace(Options.Variables(feed.Auth.Variable));
        if (feed.OAuth is not { } oauth || hasFixedToken)
        {
            credential.Use(feed.Auth, Options.Variables);
            return Open(credential, feed.Limits, traffic);
        }

        var issuer = new Credential(new(credential.Home, oauth.TokenUrl), headers: [], credential.Secrets);
        var grant = new TokenGrant(oauth, Open(issuer, feed.Limits, traffic), Options, _refreshTokens);
        var token = new AccessToken(grant, credential, feed.Auth, Options.Clock);
        return Open(credential, feed.Limits, traffic, token);
    }

    private Fetcher Open(Credential credential, HttpLimits limits, TrafficCounter traffic, AccessToken? token = null)
    {
        var retrier = new Retrier(_clients, credential, token, limits, Options.Clock, traffic, _logger);
        return new(retrier, credential, Options, traffic, _logger);
    }
}
