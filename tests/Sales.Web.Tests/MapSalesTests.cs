using System.Security.Claims;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Sales.Web.Tests;

public sealed class MapSalesTests : FortnightFixture
{
    private static readonly string[] Paths =
    [
        "api/query", "api/sales", "api/outliers", "api/imports", "openapi/v1.json",
        "dashboard", "dashboard/sales", "dashboard/discounts", "dashboard/imports",
    ];

    [TestCase(null, HttpStatusCode.Unauthorized)]
    [TestCase("cashier", HttpStatusCode.Forbidden)]
    [TestCase("manager", HttpStatusCode.OK)]
    public async Task MapSales_PutsEveryEndpointUnderTheAppsAuthorisation(string? role, HttpStatusCode status)
    {
        await using Site site = await StartAppAsync(role);

        foreach (string path in Paths)
        {
            using HttpResponseMessage response = await site.Client.GetAsync($"/sales/{path}");
            response.StatusCode.Should().Be(status, path);
        }
    }

    [Test]
    public async Task MapSales_UnderAPrefix_LinksOnlyToPagesThatAreThere()
    {
        await using Site site = await StartAppAsync("manager");

        string page = await site.Client.GetStringAsync("/sales/dashboard/");

        string[] links = [.. Regex.Matches(page, "(?:<a [^>]*href|action)=\"([^#\"][^\"]*)\"").Select(link => link.Groups[1].Value)];
        links.Should().HaveCountGreaterThan(20).And.OnlyContain(link => link.StartsWith("/sales/", StringComparison.Ordinal));
        foreach (string link in links.Distinct())
        {
            using HttpResponseMessage response = await site.Client.GetAsync(WebUtility.HtmlDecode(link));
            response.StatusCode.Should().Be(HttpStatusCode.OK, link);
        }

        ((string?)(await site.JsonAsync("/sales/openapi/v1.json"))["servers"]![0]!["url"]).Should().Be("/sales");
    }

    [TestCase("/sales")]
    [TestCase("/sales/")]
    public async Task MapSales_AtItsPrefix_LeadsToTheDashboard(string path)
    {
        await using Site site = await StartAppAsync("manager");
        using var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false }) { BaseAddress = site.Client.BaseAddress };
        client.DefaultRequestHeaders.Authorization = site.Client.DefaultRequestHeaders.Authorization;

        using HttpResponseMessage response = await client.GetAsync($"{path}?from=2024-03-01");

        response.Headers.Location.Should().Be(new Uri("/sales/dashboard?from=2024-03-01", UriKind.Relative));
    }

    [Test]
    public async Task MapSales_WithNoDatabase_SaysWhatToCall()
    {
        await using WebApplication app = WebApplication.CreateSlimBuilder().Build();

        app.Invoking(endpoints => endpoints.MapSales()).Should().Throw<InvalidOperationException>().WithMessage("*AddSalesDatabase*");
    }

    private async Task<Site> StartAppAsync(string? role)
    {
        string path = Shop.Location;
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        builder.Services.AddAuthorization().AddAuthentication().AddBearerToken();

        builder.Services.AddSalesDatabase(options => options.UseSalesSqlite(path, create: false));
        WebApplication app = builder.Build();

        app.MapSales("/sales", new() { MaxRows = 50_000 })
            .RequireAuthorization(policy => policy.RequireRole("manager"));

        app.Urls.Add("http://127.0.0.1:0");
        await app.StartAsync();
        var site = new Site(app, app.Urls.Single());
        site.Client.DefaultRequestHeaders.Authorization = role is null ? null : new("Bearer", TokenFor(app, role));
        return site;
    }

    private static string TokenFor(WebApplication app, string role)
    {
        const string Scheme = BearerTokenDefaults.AuthenticationScheme;
        var user = new ClaimsPrincipal(new ClaimsIdentity([new(ClaimTypes.Role, role)], Scheme));
        return app.Services.GetRequiredService<IOptionsMonitor<BearerTokenOptions>>().Get(Scheme).BearerTokenProtector
            .Protect(new(user, new() { ExpiresUtc = DateTimeOffset.UtcNow.AddDays(1) }, Scheme));
    }
}
