using System.Net;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Http;
using Microsoft.Extensions.Http.Resilience;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Sales.Import.Http;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers what pulls need.</summary>
public static class SalesHttpServiceCollectionExtensions
{
    /// <summary>Registers <see cref="HttpFeedClient"/> and a scoped <see cref="HttpImporter"/>, which needs <c>AddSales</c> too.</summary>
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Sets the cache, the variables or the clock.</param>
    /// <returns>The builder of the underlying <see cref="HttpClient"/>, for a proxy, a certificate or a handler of the app's own.</returns>
    public static IHttpClientBuilder AddSalesHttp(this IServiceCollection services, Action<HttpFeedClientOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        services.AddMetrics().Configure(configure ?? (_ => { }));
        services.TryAddScoped<HttpImporter>();
        services.TryAddSingleton(provider => new HttpFeedClient(
            provider,
            provider.GetRequiredService<IOptions<HttpFeedClientOptions>>().Value,
            provider.GetService<ILogger<HttpFeedClient>>(),
            ownsServices: false));

        // The restraints are applied last, so that they also hold for a handler that the app puts in.
        services.PostConfigure<HttpClientFactoryOptions>(
            HttpFeedClient.MeterName, options => options.HttpMessageHandlerBuilderActions.Add(Restrain));

        // The stock loggers can write URLs and headers, which may hold a key.
        return services.AddHttpClient(HttpFeedClient.MeterName, client => client.Timeout = Timeout.InfiniteTimeSpan).RemoveAllLoggers();
    }

    private static void Restrain(HttpMessageHandlerBuilder builder)
    {
        // An app-wide resilience handler would retry behind the pace and the counts, and cut long waits short.
        foreach (ResilienceHandler handler in builder.AdditionalHandlers.OfType<ResilienceHandler>().ToList())
        {
            builder.AdditionalHandlers.Remove(handler);
        }

        // .NET's own redirects take an API key to any origin, and a pooled handler's cookies would pass between credentials.
        // Its decompression takes a body that was cut short for a whole one.
        if (builder.PrimaryHandler is SocketsHttpHandler sockets)
        {
            sockets.AllowAutoRedirect = false;
            sockets.UseCookies = false;
            sockets.AutomaticDecompression = DecompressionMethods.None;
        }
        else if (builder.PrimaryHandler is HttpClientHandler client)
        {
            client.AllowAutoRedirect = false;
            client.UseCookies = false;
            client.AutomaticDecompression = DecompressionMethods.None;
        }
    }
}
