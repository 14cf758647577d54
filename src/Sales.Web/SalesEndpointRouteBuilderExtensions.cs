using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Sales.Web;
using Sales.Web.Api;
using Sales.Web.Dashboard;
using Sales.Web.Requests;
using Sales.Web.Uploads;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Mounts the API and the dashboard in an app.</summary>
public static class SalesEndpointRouteBuilderExtensions
{
    /// <summary>
    /// Maps <c>/api/…</c>, <c>/openapi/v1.json</c> and <c>/dashboard</c>. They are open to anyone who can reach the app until
    /// you call <c>RequireAuthorization</c> on the result, and read-only unless <see cref="SalesWebOptions.AllowUploads"/> is set.
    /// The prefix itself leads to the dashboard.
    /// </summary>
    /// <param name="endpoints">The app, whose services must include a <see cref="SalesDbContext"/>.</param>
    /// <param name="prefix">The path to mount them under, such as <c>/sales</c>.</param>
    /// <param name="options">The caps on requests, or null for the defaults.</param>
    /// <returns>A builder whose conventions apply to every one of the endpoints.</returns>
    /// <exception cref="InvalidOperationException">No <see cref="SalesDbContext"/> is registered.</exception>
    /// <example>
    /// <code>
    /// app.MapSales("/sales", new() { MaxRows = 50_000 })
    ///     .RequireAuthorization(policy => policy.RequireRole("manager"));
    /// </code>
    /// </example>
    public static IEndpointConventionBuilder MapSales(
        this IEndpointRouteBuilder endpoints, string prefix = "", SalesWebOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        ArgumentNullException.ThrowIfNull(prefix);
        if (endpoints.ServiceProvider.GetService<IServiceProviderIsService>()?.IsService(typeof(SalesDbContext)) == false)
        {
            throw new InvalidOperationException("MapSales has no database to read. Call services.AddSalesDatabase first.");
        }

        options ??= new();
        var runner = new RequestRunner(
            options, new(options.MaxConcurrentQueries), endpoints.ServiceProvider.GetRequiredService<ILogger<RequestRunner>>());
        RouteGroupBuilder group = endpoints.MapGroup(prefix);
        IEnumerable<Resource> uploads = options.AllowUploads ? [.. new UploadPage().Resources, UndoPage.Resource] : [];
        Resource[] resources = [.. SalesApi.Resources, OpenApiDocument.Resource, .. DashboardPages.Resources, .. uploads];
        foreach (Resource resource in resources)
        {
            string method = resource.Writes ? HttpMethods.Post : HttpMethods.Get;
            group.MapMethods(resource.Path, [method], context => runner.RunAsync(context, resource));
        }

        // The root of the whole site is the app's, and so is the mount point if the app answers there itself.
        if (prefix.Trim('/').Length > 0 || endpoints is RouteGroupBuilder)
        {
            group.MapGet("", RedirectToDashboard).WithOrder(1);
        }

        return group;
    }

    private static Task RedirectToDashboard(HttpContext context)
    {
        HttpRequest request = context.Request;
        string mountPoint = (request.PathBase + request.Path).ToUriComponent().TrimEnd('/');
        context.Response.Redirect(mountPoint + OverviewPage.Path + request.QueryString);
        return Task.CompletedTask;
    }
}
